"""The player in a browser. Each visitor gets a process of their own, with the host's files shut off."""

import asyncio
import errno
import ipaddress
import os
import shlex
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from html import escape
from importlib.resources import files
from urllib.parse import urlsplit

from aiohttp import web
from textual_serve.server import Server

from algorithms.core.errors import InputError

MOST_VISITORS = 60


def command(words: Sequence[str]) -> str:
    """textual-serve starts the player through the shell."""
    # -P keeps the working directory off the import path.
    argv = [sys.executable, "-P", "-m", "visualizer", "view", "--guest", *words]
    if os.name != "nt":
        return "exec " + shlex.join(argv)
    if any(char in word for word in argv for char in '"%!\r\n'):
        raise InputError('on Windows, a served name cannot contain " % ! or a line break')
    return " ".join(f'"{word}"' for word in argv)


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


class PlayerServer(Server):
    visitors = 0

    async def on_startup(self, app: web.Application) -> None:
        """No banner."""

    async def handle_index(self, request: web.Request) -> web.Response:
        self._admit(request)
        page = files("visualizer").joinpath("serve.html").read_text(encoding="utf-8")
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
            with suppress(NotImplementedError):  # on Windows
                asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stop.set)
            ready(runner.addresses[0][1])
            await stop.wait()
        finally:
            await runner.cleanup()


def serve(words: Sequence[str], title: str, host: str, port: int, ready: Callable[[int], None]) -> None:
    """Serve `flowscope view` with these arguments."""
    asyncio.run(PlayerServer(command(words), host, port, title).run(ready))
