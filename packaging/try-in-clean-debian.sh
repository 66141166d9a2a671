#!/bin/bash
# Try each way of installing in a Debian root that has nothing else, as a user would meet it.
#
# Usage, as root on Debian, with debootstrap, xvfb, xdotool and imagemagick installed:
#   packaging/try-in-clean-debian.sh FOLDER [bundle] [readme] [pip]
#
#   bundle  dist/yardplanner, with no Python and no network, read-only, as an ordinary user
#   readme  the README's two commands, with only Python and git
#   pip     the wheel and `pip install git+file://...`, read-only, as an ordinary user
#
# The last two take what is committed. Roots and screenshots stay in FOLDER. Packages come from
# where this machine's apt gets them. TEST_ARGS, if set, is passed to the README's test command.
set -euo pipefail
[ $# -ge 1 ] || { sed -n '2,12s/^# \?//p' "$0"; exit 2; }
checkout=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "$1"
folder=$(cd "$1" && pwd)
shift
[ $# -gt 0 ] || set -- bundle readme pip

new_root() {
    if [ ! -e "$folder/base/finished" ]; then
        mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
        debootstrap --variant=minbase bookworm "$folder/base" "$mirror" >"$folder/base.log"
        touch "$folder/base/finished"
    fi
    root=$folder/$1
    rm -rf --one-file-system "$root"
    cp -a "$folder/base" "$root"
    cp "$checkout/packaging/main-job.sh" "$root/opt/"
    install -d -o nobody "$root/home/planner"
}

# inside USER COMMAND. The mount of /proc is private, and ends with the command.
inside() {
    local home=/root
    [ "$1" = root ] || home=/home/planner
    unshare --mount --mount-proc="$root/proc" chroot --userspec="$1" "$root" \
        env -i HOME=$home LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin ${screen:+DISPLAY=$screen} \
        PIP_CERT=/etc/ssl/certs/ca-certificates.crt sh -ec "cd; $2"
}

apt_install() {
    cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
    inside root "apt-get update -qq; DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends ca-certificates $*" >"$root.log" 2>&1
    cp -L /etc/ssl/certs/ca-certificates.crt "$root/etc/ssl/certs/"  # trust what this machine does
    git clone --quiet "$checkout" "$root/root/yardplanner"
}

wait_for() {
    for _ in $(seq 120); do eval "$1" >/dev/null 2>&1 && return; sleep 1; done
    echo "Gave up waiting for: $1" >&2
    return 1
}

# plan_and_play USER COMMAND: by the keyboard, in a real window on a screen of its own.
plan_and_play() (
    user=$1 command=$2
    Xvfb -displayfd 3 -nolisten tcp -screen 0 1600x900x24 3>"$root/screen" 2>/dev/null &
    trap "kill $!" EXIT
    wait_for '[ -s "$root/screen" ]'
    screen=:$(cat "$root/screen")
    export DISPLAY=$screen
    inside "$user" "$command" &
    program=$!
    wait_for 'xdotool search --onlyvisible --name Yardplanner'
    sleep 3
    xdotool search --onlyvisible --name Yardplanner windowfocus key F5
    wait_for 'inside "$user" "$command runs" | grep "^1 run "'
    sleep 2
    xdotool key space sleep 2
    import -window root "$root-1.png"
    sleep 2
    import -window root "$root-2.png"
    if compare -metric AE "$root-1.png" "$root-2.png" null: 2>/dev/null; then
        echo "Nothing moved on the screen." >&2
        exit 1
    fi
    xdotool key ctrl+q
    wait $program
    if grep -rs Traceback "$root"/{root,home/planner}/.local/state/yardplanner | grep .; then exit 1; fi
    echo "The window planned and played the sample; see $root-2.png."
)

try_bundle() {
    new_root bundle
    cp -a "$checkout/dist/yardplanner" "$root/opt/"
    inside root '! command -v python3 && rm -rf /usr/share/zoneinfo'
    local TIMEFORMAT='The first plan took %R s, with an empty cache.'
    time inside nobody '/opt/yardplanner/yardplanner solve --seconds 0.5 --db /tmp/first.sqlite \
        /opt/yardplanner/_internal/yardplanner/_shipped/data/shifts/paper-1.json >/dev/null'
    (
        export -f inside
        export root
        unshare --net bash -c 'inside nobody "sh /opt/main-job.sh /opt/yardplanner"'
    )
    inside nobody 'sh /opt/yardplanner/add-to-menu.sh'
    plan_and_play nobody /opt/yardplanner/yardplanner
    if grep -qw avx2 /proc/cpuinfo && find "$root/home/planner" -name '*.kernel' | grep .; then
        echo "The bundle lacked these kernels; see packaging/use_every_kernel.py." >&2
        exit 1
    fi
}

try_readme() {
    new_root readme
    apt_install python3 git
    inside root 'cd yardplanner; YARDPLANNER_HOME=/tmp/no-display python3 dev.py run'
    plan_and_play root 'python3 yardplanner/dev.py run'
    inside root "cd yardplanner; python3 dev.py test -q ${TEST_ARGS:-}"
}

try_pip() {
    new_root pip
    apt_install python3-venv git libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 \
        libxkbcommon0 fonts-dejavu-core
    inside root 'python3 -m venv /opt/venv; /opt/venv/bin/pip wheel -q --no-deps ./yardplanner'
    for source in 'yardplanner-*.whl' git+file:///root/yardplanner; do
        inside root "/opt/venv/bin/pip uninstall -qqy yardplanner; /opt/venv/bin/pip install -q $source"
        inside nobody 'sh /opt/main-job.sh /opt/venv'
    done
}

for trial in "$@"; do
    echo "== $trial"
    "try_$trial"
done
echo "All passed: $*."
