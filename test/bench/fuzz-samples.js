// Small valid inputs for the fuzzer, one or more for each parser. `as` says how each is used; by default, as a trace.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { tarOf, zipOf } from '../formats/archives.js';

const POSITIONS = 'time,id,x (km),y,speed\n0,a,0.5,0,1\n0,"b,c",0.51,0,1\n1,a,0.5,5,1\n';
const CAB = '35.10010 -100.20010 0 1900000060\n35.10010 -100.20010 0 1900000000\n';
const NET = `<net><location netOffset="-499700,-4982900" convBoundary="0,0,600,100" projParameter="+proj=utm +zone=32"/>
<edge id="e" from="p" to="q"><lane id="e_0" speed="10" length="600" shape="0,50 600,50"/></edge>
<junction id="p" x="0" y="50"/><junction id="q" x="600" y="50"/></net>`;

const parquet = (name) => readFileSync(new URL(`../fixtures/parquet/${name}.parquet`, import.meta.url));

export const SAMPLES = [
  { content: POSITIONS },
  { content: POSITIONS, set: { 'Trace.columns': 'time,id,x,-,y', 'Trace.area': '0,0,600,9', 'Trace.sample': 0.9 } },
  { content: 'id;user_id;date;time;lat;lon\n0;7;2031-03-01;10:00:00;45,1;9,1\n1;8;2031-03-01;10:00:03;45,1;9,1\n' },
  { content: '0 1 500.5 200 10\n0 2_1.5 550 200 0\n1 1 510.5 200 10\n' },
  { content: '11;2031-05-01 08:00:00.25+01;POINT(44.1001 10.2001)\n11;2031-05-01 08:00:09+01;POINT(44.1002 10.2)\n' },
  { content: 'a,b,start,duration\n1,2,10,5\n2.0,3,12,30\n' },
  { content: '# timestamp,user_a,user_b,rssi\n0,1,-1,0\n0,1,2,-80\n300,2,1,-70\n' },
  { content: '20\t1\t2\n40\t1\t2\n100\t2\t3\n' },
  { content: '1\t2\t10\t60\t1\t0\n2\t1\t20\t60\t1\t0\n' },
  { content: '1 CONN p1 p2 up\n3 C M1 p1 p2 100\n5 CONN p1 p2 down\n' },
  { content: '0 5 0 900 0 10\n0 a 500 0\n0 b 510 0\n5 a 900 0\n' },
  { content: '1 0 30 0 900 0 0\n0 0,0,0 10,200,0\n1 0,250,0\n' },
  { content: '0.0 0 0 10 1000 0\n0.0 500 0\n' },
  {
    content:
      '$node_(0) set X_ 500\n$node_(0) set Y_ 0\n$ns_ at 1 "$node_(0) setdest 500 0 0"\n$ns_ at 2 "$node_(0) setdest 505 0 5"\n',
  },
  {
    content:
      '# node 0 enters at 1\n$node_(0) set X_ 500\n$ns_ at 1 "$node_(0) setdest 550 9 20"\n$ns_ at 9 "$node_(0) set X_ 7"\n',
  },
  { content: 'timestep_time;vehicle_id;vehicle_x;vehicle_y;vehicle_lane\n0.00;;;;\n1.00;a;500;0;e_0\n1.00;b;510;0;\n' },
  {
    content: `<!-- <fcd-output.geo value="true"/> --><fcd-export><timestep time="0"/><timestep time="0:00:01">
<vehicle id="a&amp;" x="9.1" y="45.1" lane="e_0"/><person id='b' x="9.1" y="45.1"/></timestep></fcd-export>`,
  },
  {
    content:
      '<gpx><trk><name>a</name><trkseg><trkpt lat="45.1" lon="9.1"><time>2031-03-01T10:00:00Z</time></trkpt></trkseg></trk></gpx>',
  },
  { content: 'Geolife trajectory\n\n\n\n0,2\n0\n39.9847,116.3184,0,492,39744.1,2008-10-23,02:53:04\n' },
  { content: 'id,time,x,y\na,23:59:50,500,0\nb,23:59:50,510,0\na,00:00:10,500,0\nb,00:00:10,520,0\n' },
  { content: 'id,trajectory_id,date,time,x,y,\n1,7,20310301,075940,500,0,\n4,7,20310301,080000,510,0,3\n' },
  { content: 'seen,lat,lon\n3/20/2031 1:25:00 PM,45.1,9.1\n3/21/2031 1:25:00 AM,45.2,9.1\n' },
  { content: 'frame,id,x,y\n1,1,500,0\n2,1,501,0\n', set: { 'Trace.timeUnit': '0.04', 'Trace.shift': '-5,5' } },
  { content: 'a,b,start,end\n1,2,20310301235900,20310302000100\n1,3,20310302000000,20310302000200\n' },
  {
    content:
      'Vehicle_ID,Frame_ID,Global_Time,Local_X,Local_Y,Location\n1,1,1900000000100,0,900,a\n1,1,1900000900100,0,900,b\n',
  },
  { content: 'time;id;x;y;type;lane;edge\n0.00;;;;;;\n1.00;0;250;5;walker;;e\n1.00;0;200;0;car;e_0;\n' },
  { content: tarOf({ 'u/day1.txt': CAB, 'v/day1.txt': { link: 'u/day1.txt' } }).subarray(0, 1536), weight: 0.2 },
  ...['timedelta', 'time_of_day', 'mac'].map((name) => ({ content: parquet(name), weight: 0.2 })),
  { content: gzipSync(POSITIONS), weight: 0.2 },
  { content: zipOf({ 'a.txt': CAB, 'b.txt': CAB }), weight: 0.2 },
  { content: tarOf({ 'a.txt': CAB, 'b.txt': CAB }).subarray(0, 2048), weight: 0.2 },
  { content: 'userId,url,size (kB),timestamp\n1,/a,4,100\n2,7,2.5,200\n', as: 'requests' },
  { content: NET, as: 'network' },
  { content: '# Format: user_id;key;value\n1;city;Paris, Lyon\n2;city;Oslo\n', as: 'social' },
  { content: 'stop_id,stop_lat,stop_lon,location_type\nS,45.001,9.002,0\nT,,,3\n', as: 'sites' },
  { content: '<nodes><location netOffset="5,4"/><node id="r" x="45.1" y="9.1"/></nodes>', as: 'sites' },
  { content: 'id,lon,lat\nr,9.0001,45.0001\n', as: 'sites' },
  { content: '<additional><poi id="r" x="20" y="30"/><poi id="s" lon="9" lat="45"/></additional>', as: 'sites' },
];
