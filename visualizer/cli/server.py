"""The player in a browser. Each visitor gets a process of their own, with the host's files shut off."""

import asyncio
import errno
import ipaddress
import os
import shlex
import signal
import sys
from asyncio.subprocess import Process
from collections.abc import Callable, Sequence
from contextlib import suppress
from html import escape
from importlib.resources import files
from urllib.parse import urlsplit

from aiohttp import web
from textual_serve.app_service import AppService
from textual_serve.server import Server

from algorithms.core.errors import InputError

MOST_VISITORS = 60
MOST_MEMORY = 2 * 2**30  # bytes, for each visitor
MOST_CPU_TIME = 1800  # seconds, for each visitor
_GRACE = 0.5  # seconds in which a player may end by itself


def command(words: Sequence[str]) -> str:
    """textual-serve starts the player through the shell."""
    # -P keeps the working directory off the import path.
    argv = [sys.executable, "-P", "-m", "visualizer", "view", "--guest", *words]
    if os.name != "nt":
        # A system may not know a limit, or may have a lower one already.
        limits = (f"-d {MOST_MEMORY // 1024}", f"-t {MOST_CPU_TIME}", "-c 0")
        return "".join(f"ulimit {limit} 2>/dev/null; " for limit in limits) + "exec " + shlex.join(argv)
    if any(char in word for word in argv for char in '"%!\r\n'):
        raise InputError('on Windows, a served name cannot contain " % ! or a line break')
    return " ".join(f'"{word}"' for word in argv)


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


class PlayerServer(Server):
    def __init__(self, command: str, host: str, port: int, title: str) -> None:
        super().__init__(command, host, port, title)
        self.visitors = 0
        self.players: set[Process] = set()

    async def on_startup(self, app: web.Application) -> None:
        """No banner."""

    async def handle_index(self, request: web.Request) -> web.Response:
        self._admit(request)
        page = files("visualizer.cli").joinpath("serve.html").read_text(encoding="utf-8")
        policy = (
            "default-src 'none'; script-src 'self' 'unsafe-inline'; style-src 'self' 'unsafe-inline'; "
            "font-src 'self'; img-src data:; connect-src 'self'"
        )
        text = page.replace("@@title@@", escape(self.title))
        return web.Response(text=text, content_type="text/html", headers={"Content-Security-Policy": policy})

    async def handle_websocket(self, request: web.Request) -> web.WebSocketResponse:
        self._admit(request)
        if self.visitors >= MOST_VISITORS:
            raise web.HTTPServiceUnavailable(text="There are too many visitors.")
        self.visitors += 1
        try:
            return await super().handle_websocket(request)
        finally:
            self.visitors -= 1

    async def _process_messages(self, websocket: web.WebSocketResponse, app_service: AppService) -> None:
        """textual-serve only asks a player to quit, and one that is busy would go on for ever."""
        process = app_service._process
        assert process is not None
        self.players.add(process)
        try:
            await super()._process_messages(websocket, app_service)
        finally:
            asyncio.get_running_loop().call_later(_GRACE, self._end, process)

    def _end(self, process: Process) -> None:
        self.players.discard(process)
        if process.returncode is None:
            with suppress(ProcessLookupError):
                process.kill()

    def _admit(self, request: web.Request) -> None:
        """Any site open in the host's browser can reach loopback, directly or under a name of its own."""
        origin = request.headers.get("Origin")
        if origin is not None and urlsplit(origin).netloc != request.host:
            raise web.HTTPForbidden(text="Only Flowscope's own page may connect.")
        if is_loopback(self.host) and not is_loopback(request.url.host or ""):
            raise web.HTTPForbidden(text="This server answers only to localhost.")

    async def run(self, ready: Callable[[int], None]) -> None:
        """Until interrupted. `ready` is told the port."""
        runner = web.AppRunner(await self._make_app(), shutdown_timeout=1, access_log=None)
        await runner.setup()
        try:
            try:
                await web.TCPSite(runner, self.host, self.port).start()
            except (OSError, UnicodeError) as error:
                busy = isinstance(error, OSError) and error.errno == errno.EADDRINUSE
                cause = "it is in use; choose another with --port" if busy else error
                raise InputError(f"cannot listen on {self.host} port {self.port}: {cause}") from None
            stop = asyncio.Event()
            with suppress(NotImplementedError, AttributeError):  # on Windows
                for number in (signal.SIGTERM, signal.SIGHUP):
                    if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
                        asyncio.get_running_loop().add_signal_handler(number, stop.set)
            ready(runner.addresses[0][1])
            await stop.wait()
        finally:
            for process in list(self.players):
                self._end(process)
            await runner.cleanup()


def serve(words: Sequence[str], title: str, host: str, port: int, ready: Callable[[int], None]) -> None:
    """Serve `flowscope view` with these arguments."""
    asyncio.run(PlayerServer(command(words), host, port, title).run(ready))
