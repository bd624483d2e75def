"""Starts the real server and headless LibreOffice, for the tests and the benchmarks."""

import contextlib
import json
import os
import pwd
import re
import signal
import socket
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Optional

ROOT = Path(__file__).parents[2]
PROGRAM = os.environ.get("VTCALC", str(ROOT / "target/debug/vtcalc"))
# The route of the manual's Siegel example, as horizontal, vertical and bends.
BEND = (0, 0, 1)
ROUTE = ((6, 0, 0), BEND, (0, 6, 0), BEND, (100, 0, 0), BEND, (0, 18, 0), BEND, (6, 0, 0), BEND)


def vtcalc(*arguments: object) -> bytes:
    return subprocess.run([PROGRAM, "--lang", "en", *map(str, arguments)], check=True, capture_output=True).stdout


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def wait_for(attempt: Callable[[], Any], seconds: float = 90) -> Any:
    """The first result of `attempt` that does not raise."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            return attempt()
        except Exception:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.2)


def post(url: str, body: object, headers: Any = None, context: Any = None) -> Any:
    request = urllib.request.Request(
        url, json.dumps(body).encode(), {"Content-Type": "application/json", **(headers or {})}
    )
    with urllib.request.urlopen(request, timeout=60, context=context) as response:
        return json.load(response)


@contextlib.contextmanager
def server(*flags: str) -> Iterator[Any]:
    """A process with its address as `url`."""
    command = [PROGRAM, "serve", "--lang", "en", "--port", "0", "--no-https", *flags]
    process: Any
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            port = next(found[1] for line in process.stdout if (found := re.search(r"localhost:(\d+)", line)))
            process.url = f"http://127.0.0.1:{port}"
            yield process
        finally:
            process.terminate()


class Calc:
    def __init__(self, desktop: Any, folder: Path) -> None:
        self.desktop, self.folder = desktop, folder

    @staticmethod
    def _properties(**values: object) -> tuple[Any, ...]:
        from com.sun.star.beans import PropertyValue

        return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())

    @contextlib.contextmanager
    def open(self, source: Optional[Path] = None) -> Iterator[Any]:
        """A new document, or a copy of a file."""
        url = "private:factory/scalc"
        if source:
            copy = self.folder / f"copy-{source.name}"
            copy.write_bytes(source.read_bytes())
            copy.chmod(0o666)
            url = copy.as_uri()
        document = self.desktop.loadComponentFromURL(url, "_blank", 0, self._properties(Hidden=True))
        try:
            yield document
        finally:
            document.close(True)

    def save(self, document: Any, name: str, filter_name: str, **options: object) -> Path:
        path = self.folder / name
        document.storeToURL(path.as_uri(), self._properties(FilterName=filter_name, **options))
        return path


@contextlib.contextmanager
def calc(url: str) -> Iterator[Calc]:
    """LibreOffice with a profile of its own, and our extension for the server at `url`."""
    import uno

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        folder.chmod(0o777)
        vtcalc("addin", "libreoffice", "--server", url, "-o", folder / "vtcalc.oxt")
        (folder / "vtcalc.oxt").chmod(0o644)
        # unopkg refuses to run as root.
        nobody = pwd.getpwnam("nobody")
        user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []} if os.geteuid() == 0 else {}
        how: Any = {"env": {"HOME": name, "PATH": os.defpath, "LANG": "en_US.UTF-8"}, "cwd": name, **user}
        subprocess.run(["unopkg", "add", "vtcalc.oxt"], check=True, **how)
        address = f"socket,host=127.0.0.1,port={free_port()};urp;"
        command = ["soffice", "--headless", "--norestore", f"--accept={address}"]
        with subprocess.Popen(command, start_new_session=True, **how) as office:
            try:
                local = uno.getComponentContext()
                resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
                context = wait_for(lambda: resolver.resolve(f"uno:{address}StarOffice.ComponentContext"))
                yield Calc(
                    context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context), folder
                )
            finally:
                os.killpg(office.pid, signal.SIGKILL)
