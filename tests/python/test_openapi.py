"""schemathesis against the OpenAPI document: no 5xx, and no answer that the document does not describe."""

import os
import subprocess
import sys
from pathlib import Path

import hosts

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_the_server_keeps_to_its_document(tmp_path):
    examples = 10 * int(os.environ.get("VTCALC_FUZZ", "1"))
    with hosts.server() as server:
        command = [Path(sys.executable).with_name("schemathesis"), "run", hosts.ROOT / "openapi/openapi.json"]
        command += ["--url", server.url, "--checks", CHECKS, "--phases", "examples,fuzzing", "--seed", "1965"]
        command += ["--max-examples", str(examples), "--suppress-health-check", "all", "--workers", "2"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout[-6000:] + run.stderr
