#!/bin/sh
# The main job, from the sample's tables to the report, in an empty folder and with no display.
# Usage: main-job.sh FOLDER, which is an environment with Yardplanner installed, or the bundle.
set -eu
installed=$(cd "$1" && pwd)
PATH="$installed/bin:$installed:$PATH"
sample=$(find "$installed" -type d -path '*/_shipped/data/monday-early')
[ -n "$sample" ] || { echo "$installed has no sample shift" >&2; exit 1; }
desk=$(mktemp -d)
trap 'rm -rf "$desk"' EXIT
cd "$desk"
export YARDPLANNER_HOME="$desk/home"
unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM PYTHONPATH

yardplanner import "$sample/jobs.csv" --stock "$sample/stock.csv" --start 2021-07-05T06:00 \
    --time-zone Europe/Berlin --out shift.json
yardplanner solve shift.json --seconds 1 --out plan.json
yardplanner check shift.json plan.json >/dev/null
yardplanner replan shift.json plan.json --at 200 --seconds 1 --out later.json >/dev/null
yardplanner stress shift.json later.json --replays 20 >/dev/null
for file in orders.csv orders.xlsx report.pdf yard.png; do
    yardplanner export shift.json later.json --out $file
    [ -s $file ]
done
yardplanner generate --family tiny --out tiny.json
yardplanner solve tiny.json --method exact --seconds 5 >/dev/null
yardplanner solve tiny.json --method iooa --iterations 5 >/dev/null
yardplanner generate --family tiny --stacks --mixed --two-way --out stacks.json
yardplanner solve stacks.json --seconds 1 --out dug.json >/dev/null
yardplanner export stacks.json dug.json --out stacks.xlsx
yardplanner runs | grep '^5 runs'
echo "The main job ran from $installed."
