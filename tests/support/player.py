"""Driving the real application without a terminal."""

import asyncio
import functools
from contextlib import asynccontextmanager
from time import monotonic

from textual import events

from visualizer.player.app import Flowscope
from visualizer.player.screen import Player
from visualizer.text.rows import length, plain

SIZES = [(80, 24), (120, 40)]


def in_loop(test):
    @functools.wraps(test)
    def run(*args, **kwargs):
        asyncio.run(test(*args, **kwargs))

    return run


class Seat:
    """A user at the player."""

    def __init__(self, app, pilot, player):
        self.app, self.pilot, self.player = app, pilot, player

    @property
    def session(self):
        return self.player.session

    @property
    def step(self):
        return self.session.timeline.step

    @property
    def text(self):
        """The whole screen, dialogs included, with its line breaks taken out."""
        strips = self.app.screen._compositor.render_strips()
        return " ".join(" ".join(strip.text for strip in strips).split())

    @property
    def screen(self):
        """The player's own frame, even under a dialog."""
        return " ".join(plain(self.player.picture(*self.app.size).rows).split())

    @property
    def listed(self):
        """The rows of the open list."""
        options = self.app.screen.query_one("OptionList").options
        return [" ".join(str(option.prompt).split()) for option in options]

    async def wait(self, done):
        async with asyncio.timeout(60):
            await self.pilot.pause()
            while not done():
                await self.pilot.pause(0.01)

    async def answer(self, key, text):
        """Open a dialog with the key, and give it the text."""
        await self.press(key)
        self.app.screen.query_one("Input").value = text
        await self.press("enter")

    async def settle(self):
        """Until three rounds of messages in a row find nothing to do. Textual's own pause takes 20 ms."""
        quiet, deadline = 0, monotonic() + 100
        while quiet < 3:
            busy = self.app.return_code is None and (self.player.job or self.app.typed_ahead)
            assert monotonic() < deadline, "the player never comes to rest"
            quiet = 0 if busy else quiet + 1
            await self.pilot.pause(0.002 if busy else 0)

    async def press(self, *keys):
        for key in keys:
            self.app.post_message(events.Key(key, key if len(key) == 1 else None))
            await self.settle()

    async def enter(self, text):
        """Type over what a dialog or a prompt holds, and press Enter."""
        for field in self.app.screen.query("Input"):
            field.value = ""
        for character in text:
            self.app.post_message(events.Key("space" if character == " " else character, character))
        await self.settle()
        await self.press("enter")

    async def burst(self, *words):
        """Keys that arrive all at once, as on a slow line. A word that names no key is typed."""
        for word in words:
            named = word in ("enter", "escape", "backspace", "right", "down", "tab", "ctrl+s", "ctrl+p")
            for key in [word] if named else word:
                self.app.post_message(events.Key("space" if key == " " else key, None if named else key))
        await self.settle()

    async def finish_layouts(self):
        """Or else the nodes could move between finding a cell and clicking it."""
        for session in self.player.sessions:
            for renderer in list(session._renderers.values()):
                while renderer._latest and renderer._latest.work:
                    renderer.improve()
                    self.player.redraw()
        await self.settle()

    async def click_on(self, text):
        """Click the first cell of this text's last occurrence."""
        await self.finish_layouts()
        lines = plain(self.player.frame.rows).split("\n")
        y = max(y for y, line in enumerate(lines) if text in line)
        await self.pilot.click(offset=(lines[y].rindex(text), y))
        await self.settle()

    async def click(self, *arguments, action="choose"):
        """Click the first cell at which the command's arguments start so."""
        await self.finish_layouts()
        width, height = self.app.size
        for y in range(height):
            for x in range(width):
                command = self.player.frame.command(x, y)
                if command and command.action == action and command.arguments[: len(arguments)] == arguments:
                    await self.pilot.click(offset=(x, y))
                    return await self.settle()
        raise AssertionError(f"nothing to click for {action} {arguments}:\n{plain(self.player.frame.rows)}")

    def tap(self, key):
        """A key and its repaint without a turn of the event loop, for thousands of keys."""
        self.player.on_key(events.Key(key, None))
        while self.player.job:
            self.player._work(1)
        self.player._paint()
        assert not self.app.errors, self.app.errors[0]
        width, height = self.app.size
        assert [length(row) for row in self.player.frame.rows] == [width] * height, (key, self.step)


@asynccontextmanager
async def showing(screen, size=(120, 40), introduced=False, **options):
    """With `introduced`, a chapter's introduction stays on the screen, as it does for a user."""
    app = Flowscope(lambda app: app.show(screen), **options)
    app.animation_level = "none"  # so that tests read settled frames
    async with app.run_test(size=size) as pilot:
        seat = Seat(app, pilot, screen)
        for session in screen.sessions:
            session.timeline.record(upto=2000)  # as the player does while idle
        if not introduced:
            for session in screen.sessions:
                session.showing = ""
            screen.redraw()
        await seat.settle()
        yield seat
    assert not app.errors, app.errors[0]


def playing(scenario, size=(120, 40), file="", reopen=None, until=None, **options):
    return showing(Player(scenario, reopen, file, until), size, **options)
