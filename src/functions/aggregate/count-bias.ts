// How far HyperLogLog's raw estimate is off for small counts: the measurements that Heule, Nunkesser and Hall published
// with "HyperLogLog in Practice" (2013), and that Spark corrects by.

/**
 * For 2^4 to 2^18 registers, points at true counts a fortieth of the registers apart. The first text has the change in the bias
 * from point to point, in ten-thousandths and base 36. The second has a digit a point: 2 more than its count is off that grid.
 */
const TABLES = [
  [
    '255s -26m -3xo -37y -3va -3ly -3f4 -3f2 -370 -2rs -300 -2dq -39s -2su -2gw -2eg -1xy -2dk -1ou -23k -1ri -2ag -ta -27u -28k -7a -25g -dg -130 -1qu -ik -1ko -1zy eo -4c -2cg rc -2f6 1dy -1q2 -1ni 110 -gi -1t6 -wc 1yg -qm -gm -zq -180 -m6 1x6 -wk -kq p6 1fi lo -3fg 118 -23c iw -uq 2hi -49c 1aa -gs -10y 330 -xo -1no -ee 8w 24 7m -1tc lc -2do 256 -3bu',
    '3333333333333333333333333333333333333333333333333333333333333333333333333333333',
  ],
  [
    '4pr4 -6sm -2ay -4jm -3ka -428 -3li -3su -3kg -3gi -3ee -3bm -3i0 -38q -37s -374 -3bq -31i -2x4 -2wu -2vo -3nq -244 -30o -2xo -1zg -32a -2cu -2fm -2r8 -250 -2ke -31q -14w -29k -304 -1ik -1vq -294 -1ka -1v6 -1su -s8 -2z8 -1ie -1fo -1wi -136 -1ps -1mo -1qi -o8 -ke -31a -46 -n0 -ym -26m -21g -t8 -1ms -17m au -13y -1o0 -o0 -1ce v2 -n8 -yg -126 -18a -35e 1ri -13c eq -2m8 a8 -2om ao -bq -2u6 2a6 -3cq 20c 2q rw -13u -1os 46 120 -1ew d4 -2xq 1s2 -3ou 34k 20u -4wk 3q8 -e2 hc -2wi -1x0 4co -258 1bo -370 bk 4lu -3e6 -4u2 47m -ng -jk uo -4do 4do -1zc za -u4 23g y6 -3ju 3f0 -1e4 -1um 6ss -7pu 5co -1k -7y4 3n8 9k 1ni -2be pm 460 -2zq -2au 3rq -338 qa -16m 2lk 3ac -21c -29s -57e 1ss n4 2mo -2x0 3t4 36 po w6 -6u0 488',
    '333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333333',
  ],
  [
    '9n80 -68y -73c -3cw -7vs -42w -7h0 -7fi -3k8 -7bk -3qg -77a -6ye -3lu -6r4 -3fo -6qm -6v4 -2uq -6zu -2h0 -6c0 -6ni -29m -6a8 -31q -5l2 -5ho -2ra -58a -31s -50s -5da -1vu -67m -1p0 -5mw -3wm -2z2 -4t2 -24a -4py -2nc -3ee -41e -27g -4iu -1s0 -4ia -3k2 -1xi -4x4 -tq -3vk -32i -1q4 -3xa -1uo -1rm -5gw ly -37c -1qu -2wg -1im -20y -2ym -x8 -3jq -2e4 -2h2 -29s t2 bk -4n0 vy -4ly -1uc -2ee 1qe -2iw -2n8 -1be -33k e0 vm -3ec -j0 -1vq 9u -4i4 2re -16i -178 -3lu 2aw -50i 34 -2eo -o 41k -54s 116 -25u -2si 17k -1vi iq -ca -2g6 4v0 -4dg 3o0 -3xm -1m -2x4 3p6 c8 cc -1f0 -4q8 1hi 3j6 -4bk 2me kk -16q -236 -1su -7ig 836 -1xi 1ws -h2 -3t6 4tq -644 -qi -1w4 6xo -31s -3o2 6s -20w 5ro -1pq -692 c1s -434 -b6s apc 1ba -uk -6su 4d4 1v2 -22a 6di -6ce -35g 62s -26k kw -3la rq go 9c -3uw -8fy b8w 1k0 -4o2 -32 42 16c -am 4l0 cc -60s 29w -6y2 9ew -5ao 504 sa -1l6 -47w 26m 1t0 -3uu b6 7lm -6a8 1co -8js -4gm ggk -10i -fy 1la',
    '33333233332333323333233332333323333233332323323233232332323323233232332323323233232322323223232232322323223232232322323222232222322223222232222322223222232222322222222222222222222222222222222222222222',
  ],
  [
    'ji5s -bmi -bpk -bps -bgo -be4 -f5w -b82 -b3i -b9c -apy -e66 -ahu -abw -adi -a58 -cpc -9s6 -9ki -9fe -9ko -c02 -90m -9l6 -8tw -8s4 -aze -91s -80i -8eq -8fw -9v6 -8hw -7cy -74w -7mo -8kc -93o -5tu -81c -62y -79w -82g -78m -508 -6lk -70i -6mq -6zu -4mg -85i -38y -8yk -5iy -5y0 -690 -5he -584 -38u -4aw -7jq -14s -7q8 -52w -41m -2g6 -47a -7tq -44c -3qy -og -7fm -2e2 -3sa -6km -2pw -3ow -rw -a2 -7zg -3e4 -33s -4as -s0 -2dg -4lg o0 -ws -1do -7ks -he -3l2 32o -6kw -46o -1iw 3ae -5xk -7g -6fo -6s 2lg -5uo 2pm -2pa 2ec -75y -1ky 4la -2wa -8ys 406 -3qo -4hy 2t0 zu -18o iy -1zi 5ka -aca ui -11o -2xi 3gc 88 -488 ci r2 -1bq -8m2 4xm -4ku 53o 3e -5vc 8bg -4r6 10w -2bs uc -ew -3m -6xq 8i2 -3py -4l0 5s4 -1hq -6u6 -258 7he 37g -ahw dpm -ax4 3g2 31o -4zu -49g x0 -23m 9qm -6fu 4bo -apg ccc -2eo -4om b78 -9es -5ou bvc -1pc -78c 8lg -9mk eg4 -7j8 5uu -4ao ue -3du -8ye 6i6 7b2 -co2 8kc 206 egi -h9s -rk -3ck i4m -jci 4kk 2mw 7te -d58 8g4',
    '33333233332333323333233332333323333233332233322333223332233322333223332233322333222332223322233222332223322233222332223322223222232222322223222232222322223222232222222222222222222222222222222222222222',
  ],
  [
    '46j6 -7j0 -4qa -158 -bf0 4f6 -cz6 4by -4qe -pu -7wq -2xe -7tu -3ca 1v4 -8ge -6ky 7wk -alw -4my 644 -6m6 2jm -562 -2xw 3om -d6q qs -4je 1ko 1dq -4xo 2y2 -biq -3k zm 7lq -922 -e8m fzq -1ci -5di -b7u 6mm -2p2 -1b6 -3wk -n0 1rc -2ws 2ik -33g -4ru 1s8 -4si af2 -32g -f4c 8o2 om 4s0 -oy dy 7lc -bl6 dc qi 2ny 4i8 -4ss -7gu -2gi 7fq -19w w4 -bck n8i -g18 v0 -5sa 2l6 7vu -hqi g46 -aoq 2hg 6xc -g9s jbk -9dk -8qi hyw 682 -102u dmc 3ti 1mw 2k2 -s ax2 3k0 -102g mig -9d6 824 -5sk 148 -9ow f8a',
    '2323223232232322323223232232322322223222232222322223222232222322223222222222222222222222222222222222222222222',
  ],
  [
    '8c4a -4dg -gb8 3i2 -576 -m5o 2ec -d34 -kje -to -bd4 -326 -8la 636 -ixu -6gi -5qy abe -gpo -78a -83o 1s -pk2 3ca 9n4 -kqc z4 -9fe -6tw -alm 8mm -f2o d4a -rtw 8ba -7ou -bdq cp0 -hgm i8 -6og -28m 2a8 -8hs -7dw gw0 -qhu 4eq -50u gxg -gzy -9n0 hmm -lfy -9zi e9c -i30 1d6 -4sc a4q -5la 75u -q4e 2pq -93u hv4 304 -biu 1de -fj4 q1i -j4e -2du -ep4 -ps 2bs 2zy -45i g1m -e1u m6 -jze bw0 22a -7nc f6c -juo k7q 1pm vw -6ow -bf6 1fc ah8 5ks -dd2 2is cnu 4o -pi8 1ns -jzq v2s -m08 cs8 -rdk oqk 43m 3yg i4',
    '33222332223322233222332223322232222322223222232222322223222232222322222222222222222222222222222222222222222222',
  ],
  [
    'gst6 -owy -9x8 -m7o -bzc -z8i 1be -pza -gm2 -jbu -lhs -8r0 -k1k dky -11k2 -dmu -li2 1b2 -i6c -34u -12tq 9kq -klk -4ac -5vi -ccq -h3m 200 -a4c -b30 -ce0 -a7o -9ws -2ri -1z0 -s0q mfs -85i -tga aao -xe -cjm -gjm bno -cea 1gm -ik8 2x2 -tvc -kh2 p4c 5ya -890 fqc -fa8 -gc0 e2g -626 -5tk -eou 3z2 19y -6bu 9ty 6jq -r2e 13o -7nk nbg -y50 4o6 -96o cma -wf4 mc8 ij0 -xr2 lo0 -3vm 6ck -tf4 kzm -9d0 -lag izk 9ym -et0 i8 -8e0 -7yw rds -m6g -107a lm4 aiw -c3s -16y -ewc f80 z9k -yf0 -izg q7o -1i00 sbw gwy -elc -mtu 6ak',
    '3232232322323223232232322323222232222322223222232222322223222232222322222222222222222222222222222222222222222',
  ],
  [
    'xvjc -1evg -pgg -10gk -11w2 -15ma -16dq -lro -1ai4 -aqe -lj6 -16lw -uq6 -bei -12rk -lww -gtg -12iq -c9w -vs8 -ipw -18eu -2kq -8a2 -1nkk afm -dd2 -k34 -7us -199m 3nc -qd4 236 -umk -4kc -rac 8lk -a9o -leu -flc -x34 -t8 -i0e c6 15g 450 -sfs -8hi -u66 -776 -yf0 -778 wby -9jg -i14 -vno bpa dg0 -17vg anm -hxk qtw -n34 fxc -260 -11hi qx8 -1xp4 1z6s -1nc6 xsu -f32 -wdc dtu mk u8 -dme -5x0 jh2 51w -ii6 -fpy pgk -kuy -d3c -yo6 11pm 1h5q -1p3g fm8 -aqs 298 g64 -qk8 kis -14f4 9iu -4m2 g0a -a2k 98u -g2g -3ko -370 -id2 -lrg -7u2 222g -2a2u 318',
    '22332223322233222332223322233222232222322223222232222322223222232222222222222222222222222222222222222222222222',
  ],
  [
    '1x5o8 -2cve -27rc -21wa -2j4c -olo -2wfw -1sue -1zgs -p0u -1lcq -2dji -1auk -17y8 -2emi -116e -1h9y -1f36 -13wo -1ick -16dq -1ba2 -phe -1niy -10q2 -165y -15bu -f8a -1q7g -bsm -16v2 -pjo -17m8 -wmi -omc -qqm -14lc d0m -1nei -lnm -1qlg 2ci -171e -1292 4x2 lv8 -304m 1hbs -2jus -4lg ezo -a9i -tuq -1a0g l8k -11d0 570 -t0e -vfc -xmg 26dg -1lia 6ds -19ca 1392 -mu2 -uhg 2p8 -1y8e 1owk -16k6 13he -2gxe -pnc mpi b14 -1hng n9a -n5w 1jxe -22ks 1ezq -z7c -5dq 37s -1zds 11m4 3ag -7ja -4se -r9s ln0 2sc -wi2 1azo -244u -jlq 1vkm wgk -23ts nr8 pqe -eh8 -i0e 1xus -mq2 -1x3u -1opm 2co6 -13eg',
    '23232232322323223232232322322223222232222322223222232222322223222222222222222222222222222222222222222222122221',
  ],
  [
    '3s30e -5d88 -3u0u -4ncu -2tke -40mi -3jf0 -41zw -1jd2 -4ezm -3azg -48fq -2uim -2sd6 -2fb0 -38p6 -39d2 -37r2 -3478 -1n3y -2n26 -2c84 -3dne -1eqe -394o -2b1u -2k4o -17lk -2yb6 -gpq -2pj4 -1r8s -24pq -1r3i -2694 -y54 -1zq6 -ycm -2few -dym -3ave -u9m ta -1qky -2f9u -k6g -emg -1958 -cgk -2ljg -1fg0 j96 -2y8w axc eh6 -2sa2 e2 -fya -20wg -z1e 1r0g -2z50 161c -2fke -z7w -72c 4wg n9o -26nm 1fw8 -1qog -o04 -xqw -dym 9bm -16my -14i4 -ima iee -2day o34 jla -12mg -zde 1eq6 -1bi8 -slk tq0 -2r9u -j12 2foa -1cgs 990 2b3y -48ug 5t0 t8e -lxg -47g -rb6 -2iyc 1tuu 19um -2s9e 1tyg -1z74 -3ua -2s4s 4tve',
    '3322233222332223322233222332223222232222322223222232222322223222232222222222222222222222222222222222222222222',
  ],
  [
    '7niai -9cey -8lpm -8ibo -6sow -7q7y -9uxs -5wnk -6dhq -6d6g -7t3g -5es2 -5tq0 -84zm -54qu -6dq2 -5a64 -4tvk -5h6q -7aus -4mxw -3cr8 -4gr6 -683a -4tzo -4td0 -3suo -3wnm -6fd6 -2zn0 -2ktc -2ask -5meq -2os6 -3nm6 -4ivi -z2q -4z4k -1g7c -42k4 -3pek -2jym -1mc6 -449c -13b6 -2f90 -3q9e ani -2fns -1mf0 -3wnc jj4 -4hvm 2kyw -5jwa 1iv8 -45uw -xmg -3ilg -20os -2du4 -1llq 1aac -2bi4 -2lpw 10d8 -3tse -u48 -11g2 2a8a -28u6 -2jn2 49k4 -6a4k -b1c -gxu -1x7e -1obw zn0 -18hs 1axm 99w -2k20 lrs -1z4g -18zg lrk -1t0m 2csw -222s a5u -30pw qro -g4u -1mdo 2sc2 -u24 -1pye -bdk 250g -4k7g 1nxu -to6 -3386 1wl8 myo -dys -4c8a 334c 1knw',
    '32322323223232232322323223232222322223222232222322223222232222222222222222222222222222222222221222212222122221',
  ],
  [
    'f6u44 -hh9y -fogs -gmxg -g3nw -ff3o -ecae -gbnk -ejlk -crrk -crhc -ds8y -dhus -cuf4 -ci5g -aqna -bjog -civ6 -aq76 -9itw -9tvu -a7xc -b810 -6oy6 -bt1g -85be -7b14 -7l8w -902e -6xue -7z1k -8ghc -6j7a -4l6o -9k7g -5rbc -7320 -4etc -52tm -5mp0 -9x1a -31cq -67oe -28mw -8ajq -3fta -dls -ans2 -33w4 -4dpm -p1i -6ga6 -1wko -6262 -1v1a -5dw4 -2aik -1ev8 -7io0 -1pnm -ioo -4tag -57pk -3jk -plm -30vy -1jfe -3vqq -9aw -71is -1zl0 -kg8 -3yaa 572u -6nnw -3emm wuq adi -4scu ek -60ts 1ncu bxw ice -1iyi -ak4 -47lc h52 -sw8 -1u44 -fme -1dg8 -369i -29ik 2jno -77e -4636 v3k -1o54 -1d80 4t1w 1nmy -8cra -1htm 1jb8 yxm -2c6u -14ay 1c2q -1rpu',
    '22332223322233222332223322233222332222322223222232222322223222232222322222222222222222222122221222212222112221',
  ],
  [
    'ugzh0 -ygsk -y1sq -t7ay -w6b2 -vl54 -uuei -tlme -qw6u -onmu -um1m -oxje -ndxu -szfw -mj1g -ot6m -nicw -l3es -kboo -kg52 -kauw -jrz6 -isjw -fzmq -ky4e -gcfc -gs2s -k9zq -bh16 -i1iw -b7lu -laqw -b0bg -gpm6 -adz6 -dw1o -ewxo -atl6 -aity -cago -eoxo -b89a -btqe -389q -atk8 -dqg2 -6ruo -4f9g -bfq0 -2h72 -avqc -7bxi -b9j4 -6tqk -anj0 -2h0c -9fac -a9f2 -1om -5484 -9f7o -1kxa -2lao -8jiw -2do4 -7o74 -9wp0 -2dvi -38vi -5frs -5b2g 8he -5tqo -4a6g -8xrk -hbk -4q0s -52hw -6g6e 1rd0 -5ot0 -9co 1xiw n5i -792q -1uie -8whi -zpu b68q -5d0y -87pe -1zqk -13r0 -17m2 -7mfw -4edy 3k9y -4uu0 42io -66cm -1t24 2o6 -5s02 4nla -5q0c 1692 -4l5m 55uk -44oa',
    '3323223232232322323223232232222322223222232222222222222222222222222221222222222222222222222222222222222222322',
  ],
  [
    '1p6wh9 -23ahn -1wt6m -1te8d -1ujge -1jzsc -1o3ne -1miky -1n84j -1lp4o -1aaw2 -1kjsm -1d1el -1gai0 -1e4l5 -zdhz -1klas -1bsnr -13qp5 -zuv9 -17s3l -11es6 -10x2y -17tx5 -14000 -118yl -s3jz -10h52 -puic -tjbb -wrho -n2wd -tobb -xpos -r6rp -n7gy -m7j7 -u5tl -knaw -sqz1 -bxw9 -i5mp -pumn -onnp -n7jq -gws9 -o3h6 -cq7a -l3oh -i223 -ev7x -hlum -a8ma -fmcl -k5o1 -rj7r 8kkr -dlp6 -beku -e7j0 -d53o -9eiy -bejb -7dk5 -lin8 -4k1u -bzqx -ilkb 6fd6 -kd0w -6utp -3my1 -343z 9ix -llun oh4 -bi1f -8l3s 6upe -ls6a -60u4 -2ror -4x53 -a7f8 57iz -7git -jq9g b3eh 52s5 -dsu9 -hodg 5u37 -i5r -562m -7gwz -2fy9 -7cqf 4ekr 94st -get6 -1mtd -2z7l -6wmu -9cfo kt9w -hey5 -598x 59uv -azsc -auu',
    '33222332223222232222222222222122221222212221122211221112211121111211112111121111211112211122111221112221122211',
  ],
  [
    '3dt3k2 -3oitq -3w4l0 -3a106 -3w2qc -38eiw -3d51s -32o10 -33zw2 -2vh2s -35fl6 -2xykg -31tts -2tll2 -2r0r4 -2bfck -2stl0 -2cuho -1z2vq -2uw74 -24me8 -24jo6 -21nvs -25msi -222po -2bi4k -1k6ks -25ru6 -1rg9m -1tnwk -10w34 -1zkcm -1e028 -1zgai -xeoo -1o74o -1qs4q -1bv48 -127fu -1ekn2 -14xmk -11wj2 -w8wi -1sg5a -19xqg -iyye -123ze -1aem8 -shx2 -1du88 -7yrw -1n2b8 -8mdw -v0ko -twp4 -j7v8 -1136o -ecig -ri5a -m0zi -jwyu -w3sw -vwb6 -apnw -lz6s -pf6y -ef8i -xz4i e1b4 -roou -hryw -i76o -itty 64s2 -v3ho -d1fq -17iig -jqa 4c22 -6ngk -jxvm -od5i -hxpa -45c4 -6yuk -c5gc -dr7s j4a2 -h0na -otj8 1e00 8dgs -13czo -7szk 6jku mm6a -mso6 -qpa4 4rwc -1esw 797w -p15e etcu -ti80 -3cka -537k -vdwo jy0c 9gge',
    '3333233333333333343333433434334344343443444434444444444445444454454544545545455455554555555555555655556556565',
  ],
];

/** From 256 registers on, the tables leave out the first points, where the empty registers are counted instead. */
const POINTS_LEFT_OUT = 91;
const NEIGHBOURS = 6;

interface Point {
  readonly estimate: number;
  readonly bias: number;
}

const decoded: Point[][] = [];

function decode([changes, offsets]: readonly string[], registers: number): Point[] {
  let total = 0;
  return changes.split(' ').map((change, i) => {
    const place = registers < 256 ? i : i + POINTS_LEFT_OUT;
    const count = Math.max(place, Math.floor((place * registers) / 40)) + Number(offsets[i]) - 2;
    total += Number.parseInt(change, 36);
    return { estimate: count + total / 10_000, bias: total / 10_000 };
  });
}

/** The mean bias of the points nearest to the estimate. It is 0 where none was measured. */
export function biasOf(estimate: number, registers: number): number {
  const table = Math.log2(registers) - 4;
  if (table >= TABLES.length || estimate >= 5 * registers) return 0;
  decoded[table] ??= decode(TABLES[table], registers);
  const points = decoded[table];
  const distance = (at: number): number => Math.abs(estimate - points[at].estimate);
  let start = Math.max(0, points.filter((point) => point.estimate < estimate).length - NEIGHBOURS + 1);
  while (start + NEIGHBOURS < points.length && distance(start + NEIGHBOURS) < distance(start)) start++;
  const nearest = points.slice(start, start + NEIGHBOURS);
  return nearest.reduce((sum, { bias }) => sum + bias, 0) / nearest.length;
}
