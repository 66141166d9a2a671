#!/bin/bash
# Run the main job with Windows' Python and Windows' wheels, under Wine. Wine is not Windows.
#
# Usage, on Debian 12 for x86-64, with micromamba and pip on the path, and with the packages
# wine, wine64, binutils-mingw-w64-x86-64, xvfb and xauth installed:
#   packaging/try-under-wine.sh FOLDER
#
# Python, the libraries and Wine's own files stay in FOLDER, and a second run uses them again.
# Yardplanner is installed anew from this checkout each time.
set -euo pipefail
[ $# -eq 1 ] || { sed -n '2,9s/^# \?//p' "$0"; exit 2; }
for tool in wine micromamba xvfb-run x86_64-w64-mingw32-ld; do
    command -v $tool >/dev/null || { echo "$tool is not installed." >&2; exit 2; }
done
checkout=$(cd "$(dirname "$0")/.." && pwd)
[ -n "${ON_OWN_SCREEN:-}" ] || ON_OWN_SCREEN=1 exec xvfb-run -a bash "$0" "$1"  # Qt draws on one
mkdir -p "$1"
cd "$1"
folder=$PWD
icu=78

pip_install() {
    python3 -m pip install --quiet --disable-pip-version-check --no-compile --only-binary=:all: \
        --platform win_amd64 --python-version 3.12 "$@"
}

# dll NAME makes a library whose exports are the lines of standard input. `zero` returns 0.
dll() {
    printf '.globl zero\nzero: xor %%eax,%%eax\nret\n' | x86_64-w64-mingw32-as -o zero.o
    { printf 'LIBRARY %s.dll\nEXPORTS\n' "$1"; cat; } >"$1.def"
    x86_64-w64-mingw32-ld --shared -e 0 -o "python/$1.dll" zero.o "$1.def"
    rm zero.o "$1.def"
}

# Parts of Windows 10 that Python, Rust's libraries and Qt ask for, and that Wine 8 lacks.
fill_in_for_windows() {
    echo 'import sys, _winapi; sys.modules["_wmi"] = None; del _winapi.CopyFile2' \
        >libraries/sitecustomize.py
    echo 'ProcessPrng = advapi32.SystemFunction036' | dll bcryptprimitives
    micromamba create -qy -p "$folder/icu" --platform win-64 -c conda-forge --no-deps "icu=$icu"
    cp icu/Library/bin/icu{uc,dt}$icu.dll python/
    x86_64-w64-mingw32-objdump -p libraries/PySide6/Qt6Core.dll | grep -oE '\bucnv_\w+' |
        sed "s/.*/& = icuuc$icu.&_$icu/" | dll icuuc
    printf '%s = zero\n' OpenColorProfileW CloseColorProfile GetColorProfileFromHandle \
        WcsCreateIccProfile | dll mscms
}

cat >windows.env <<END
export WINEPREFIX='$folder/wine' WINEDEBUG=-all LANG=C.UTF-8 DISPLAY='$DISPLAY'
export WINEDLLOVERRIDES='mscoree,mshtml=;ucrtbase,mscms=n,b;winedbg.exe=d'
export WINEPATH='Z:$folder/python;Z:$folder/python/Library/bin'
export PYTHONPATH='Z:$folder/installed;Z:$folder/libraries'
END

rm -rf wheel installed
python3 -m pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir wheel "$checkout"
if [ ! -e finished ]; then
    rm -rf python icu libraries wine
    micromamba create -qy -p "$folder/python" --platform win-64 -c conda-forge python=3.12
    # pip judges conditions by this machine, and so would leave out what only Windows needs.
    pip_install --target libraries wheel/*.whl colorama
    rm -r libraries/yardplanner*
    fill_in_for_windows
    (. ./windows.env && wineboot --init && wine winecfg -v win10) >wine.log 2>&1
    touch finished
fi
pip_install --target installed --no-deps wheel/*.whl

# Python under Wine needs pipes for its streams, and fails on files.
cat >installed/bin/yardplanner <<END
#!/bin/bash
set -o pipefail
. '$folder/windows.env'
{ wine '$folder/python/python.exe' -m yardplanner "\$@" </dev/null 2>&1 >&3 | cat >&2; } 3>&1 | cat
END
chmod +x installed/bin/yardplanner

# Left to itself, Wine's server ends between commands, and can take the next one with it.
. ./windows.env
wineserver --wait
wineserver --persistent
trap 'wineserver --kill' EXIT
wineboot >>wine.log 2>&1  # its services must not inherit a command's pipe, and hold that open
sh "$checkout/packaging/main-job.sh" installed
wine python/python.exe "Z:$checkout/packaging/windows_habits.py" </dev/null 2>&1 | cat
