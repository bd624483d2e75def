"""The company set-up of the docs: two servers behind nginx, on loopback."""

import json
import os
import shutil
import ssl
import subprocess
from concurrent.futures import ThreadPoolExecutor

import hosts
import pytest

KEY = "a-key-for-this-test"


def test_answers_stay_right_while_one_server_is_stopped(tmp_path):
    port, pem = hosts.free_port(), tmp_path / "localhost.pem"
    url = f"https://localhost:{port}"
    # It only writes the certificate and the manifest, into the test's own folder.
    environment = {**os.environ, "VTCALC_HOME": str(tmp_path)}
    subprocess.run([hosts.PROGRAM, "addin", "install"], env=environment, check=True, capture_output=True)
    trust = ssl.create_default_context(cafile=pem)
    example = json.loads(hosts.vtcalc("calc", "siegel", "--example"))

    def total(_=None):
        headers = {"X-API-Key": KEY, "Origin": url}
        return hosts.post(f"{url}/v1/calc/siegel", example, headers, trust)["total_bar"]

    flags = ("--public-url", url, "--api-key", KEY)
    with hosts.server(*flags) as first, hosts.server(*flags) as second:
        site = (hosts.ROOT / "examples/company/nginx.conf").read_text()
        for documented, here in {
            "127.0.0.1:8481": first.url.removeprefix("http://"),
            "127.0.0.1:8482": second.url.removeprefix("http://"),
            "listen 443": f"listen 127.0.0.1:{port}",
            "/etc/ssl/vtcalc/chain.pem": str(pem),
            "/etc/ssl/vtcalc/key.pem": str(pem),
        }.items():
            assert documented in site
            site = site.replace(documented, here)
        folders = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        main = f"daemon off; master_process off; pid pid; events {{}} http {{ access_log off; {folders}\n{site} }}"
        (tmp_path / "nginx.conf").write_text(main)
        nginx = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
        with subprocess.Popen([nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "error.log"]) as proxy:
            try:
                hosts.wait_for(total)
                with ThreadPoolExecutor(4) as pool:
                    totals = []
                    for answer in pool.map(total, range(200)):
                        totals.append(answer)
                        if len(totals) == 50:
                            first.kill()
            finally:
                proxy.terminate()
    # The manual's printed total.
    assert totals == [pytest.approx(0.954, abs=0.0005)] * 200
