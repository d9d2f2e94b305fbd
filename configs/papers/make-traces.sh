#!/bin/sh
# Makes the two synthetic traces in this folder with SUMO 1.15. They ship with the package, for
# `reproduce --set Trace.file=…`; this is only their record.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"
unchecked='--xml-validation never'

# drive VEHICLES SEED FROM TO: sets the vehicles off on net.xml, on routes that outlast the run, and records the
# seconds FROM to TO in fcd.xml. They leave 200 s earlier, so that queues have formed by then.
drive() {
  python3 "${SUMO_HOME:-/usr/share/sumo}/tools/randomTrips.py" -n net.xml -o trips.xml --seed "$2" \
    --begin $(($3 - 200)) --end $(($3 - 199)) --period "$(python3 -c "print(1.0000001 / $1)")" \
    --min-distance 2000 --intermediate 5 --trip-attributes 'departPos="random_free"'
  sumo $unchecked --xml-validation.net never --xml-validation.routes never -n net.xml -r trips.xml --seed "$2" \
    --begin $(($3 - 200)) --end $(($4 + 1)) --device.fcd.begin "$3" --default.speeddev 0 --time-to-teleport -1 \
    --fcd-output fcd.xml --fcd-output.attributes x,y,speed,lane --precision 1 --no-step-log
}

# CSPC: four roads each way on 3 x 3 km at 13.9 m/s; 300 vehicles for 500 s.
netgenerate $unchecked --grid --grid.number 4 --grid.length 1000 --default.speed 13.9 -o net.xml
drive 300 1 200 700
sed -e '/<!--/,/-->/d' -e 's/ speed="[^"]*"//' -e 's/^ *//' fcd.xml | gzip -9n >"$here/cspc/grid.fcd.xml.gz"
sed '/<!--/,/-->/d' net.xml | gzip -9n >"$here/cspc/grid.net.xml.gz"

# CBC: 2,986 vehicles on 6 x 6 km of streets at three instants, in the layout, place and clock of the Cologne trace.
netgenerate $unchecked --grid --grid.number 21 --grid.length 299 --default.speed 13.9 --tls.guess true \
  --offset.x 11010 --offset.y 11410 -o net.xml
for time in 23400 25200 27000; do
  drive 2986 $time $time $time >&2
  sed -n "s/.*<vehicle id=\"\([^\"]*\)\" x=\"\([^\"]*\)\" y=\"\([^\"]*\)\" speed=\"\([^\"]*\)\".*/$time \1 \2 \3 \4/p" fcd.xml
done | gzip -9n >"$here/cbc/synthetic-snapshots.tr.gz"
