"""Carries one cell's call to the vtcalc server, and its answer back. It needs nothing of LibreOffice."""

from __future__ import annotations

import http.client
import json
import os
import struct
import time
from pathlib import Path
from typing import Any, Union
from urllib.parse import urlsplit

Cell = Union[float, str]
Cells = tuple[tuple[Cell, ...], ...]

SETTINGS: dict[str, Any] = json.loads(Path(__file__).with_name("vtcalc_settings.json").read_text(encoding="utf-8"))
# In an array, None would show as 0. Calc keeps an error as a NaN that carries its code, which is 0x7FFF for #N/A.
NOT_AVAILABLE: Cells = (struct.unpack(">d", bytes.fromhex("7ff8000000007fff")),)
CONNECT_SECONDS = 3.0
ANSWER_SECONDS = 90.0
# After a failure, cells fail at once for this long, so that a sheet does not wait for each of them in turn.
PAUSE_SECONDS = 2.0
# A sheet asks for the same table once for each of its cells.
REMEMBER_SECONDS = 2.0
BUSY_TRIES = 3


def trimmed(argument: Any) -> Any:
    """A range without its trailing blank rows, which a whole column has a million of."""
    if not isinstance(argument, tuple):
        return argument
    end = len(argument)
    while end > 1 and not any(cell not in ("", None) for cell in argument[end - 1]):
        end -= 1
    return argument[:end]


def as_cells(value: Any) -> Cells:
    """Calc takes floats and text, and neither integers nor booleans."""
    rows = value if isinstance(value, list) else [[value]]
    return tuple(tuple(cell if isinstance(cell, str) else float(cell) for cell in row) for row in rows)


class Client:
    """One connection, kept open."""

    def __init__(self, language: str) -> None:
        self._url = urlsplit(os.environ.get("VTCALC_SERVER") or SETTINGS["server"])
        self._headers = {"Content-Type": "application/json", "Accept-Language": language or "en"}
        key = os.environ.get("VTCALC_API_KEY") or SETTINGS["api_key"]
        if key:
            self._headers["Authorization"] = f"Bearer {key}"
        self._connection: http.client.HTTPConnection | None = None
        self._failure = (float("-inf"), "")
        self._last: tuple[bytes, float, dict[str, Any]] = (b"", 0.0, {})

    def call(self, function: str, arguments: tuple[Any, ...]) -> Cells:
        """Bad input raises, which Calc shows as #VALUE!. No solution, or no server, is #N/A."""
        body = json.dumps({"calls": [{"function": function, "args": [trimmed(a) for a in arguments]}]}).encode()
        if body != self._last[0] or time.monotonic() > self._last[1] + REMEMBER_SECONDS:
            self._last = (body, time.monotonic(), self._answer(body))
        answer = self._last[2]
        if "value" in answer:
            return as_cells(answer["value"])
        # Calc shows no error's reason, so the output "error" must also tell of a server that is down.
        if "error" in arguments:
            return ((str(answer["error"]["message"]),),)
        if answer["error"]["cell"] == "#N/A":
            return NOT_AVAILABLE
        raise ValueError(answer["error"]["message"])

    def _answer(self, body: bytes) -> dict[str, Any]:
        if time.monotonic() > self._failure[0] + PAUSE_SECONDS:
            try:
                status, document = self._post(body)
            except (OSError, ValueError, http.client.HTTPException) as error:
                texts = SETTINGS["no_answer"]
                text = texts.get(self._headers["Accept-Language"][:2], texts["en"])
                self._failure = (time.monotonic(), text.format(server=self._url.geturl(), cause=error))
            else:
                if status == http.HTTPStatus.OK:
                    return dict(document["results"][0])
                return {"error": {"cell": "#N/A", "message": document.get("detail", status)}}
        return {"error": {"cell": "#N/A", "message": self._failure[1]}}

    def _post(self, body: bytes) -> tuple[int, Any]:
        tries = BUSY_TRIES
        while True:
            reused, tries = self._connection is not None, tries - 1
            try:
                connection = self._connect()
                connection.request("POST", self._url.path.rstrip("/") + "/v1/cells", body, self._headers)
                response = connection.getresponse()
                document = json.loads(response.read())
            except (OSError, http.client.HTTPException) as error:
                self._connection = None
                # The server may have closed a connection that lay idle.
                if reused and isinstance(error, (ConnectionError, http.client.HTTPException)):
                    continue
                raise
            if response.status != http.HTTPStatus.SERVICE_UNAVAILABLE or tries <= 0:
                return response.status, document
            time.sleep(1)

    def _connect(self) -> http.client.HTTPConnection:
        if self._connection is None:
            kind = http.client.HTTPSConnection if self._url.scheme == "https" else http.client.HTTPConnection
            connection = kind(self._url.netloc, timeout=CONNECT_SECONDS)
            connection.connect()
            connection.sock.settimeout(ANSWER_SECONDS)
            self._connection = connection
        return self._connection
