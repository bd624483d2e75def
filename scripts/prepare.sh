# shellcheck shell=bash
# Installs what the tests and the benchmarks need. Sourced from the project's root.

# Installs those of the Debian packages that are missing.
packages() {
    local missing=() package sudo=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "Without apt-get, install these yourself if a step fails: ${missing[*]}" >&2
        return 0
    fi
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

target_folder() { realpath -m "${CARGO_TARGET_DIR:-target}"; }

prepare() {
    packages libreoffice-calc libreoffice-script-provider-python python3-uno python3-venv nginx-light poppler-utils shellcheck time
    command -v npm >/dev/null || packages nodejs npm
    [[ -n ${CHROMIUM:-} ]] || command -v chromium google-chrome >/dev/null || packages chromium
    { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1 || rustup component add rustfmt clippy
    [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund
    # The system's Python, since only it has LibreOffice's bridge.
    [[ -x .venv/bin/pip ]] || /usr/bin/python3 -m venv --system-site-packages .venv
    .venv/bin/pip install -q --disable-pip-version-check -r tests/python/requirements.txt
}
