#!/bin/sh
# Put this copy of Yardplanner in your own desktop's menu. It needs no administrator.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
share=${XDG_DATA_HOME:-$HOME/.local/share}
mkdir -p "$share/applications" "$share/icons/hicolor/scalable/apps"
cp -f "$here/yardplanner.svg" "$share/icons/hicolor/scalable/apps/"
# A desktop entry is unescaped twice: once as a string, and once as a command.
quoted=$(printf %s "$here/yardplanner" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
{
    grep -v '^Exec=' "$here/yardplanner.desktop"
    printf 'Exec="%s" %%f\n' "$quoted"
} >"$share/applications/yardplanner.desktop"
echo "Yardplanner is in your menu. Run this again if you move its folder."
