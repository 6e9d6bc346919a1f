// One made-up station in each named format. Between 1 and 3 January 2020 it moves 2 mm north, 4 mm east and 6 mm up,
// with sigmas of 1, 2 and 3 mm. It stands at latitude and longitude 0, where X is up, Y east and Z north.

const RADIUS = 6378137;
const fixed = (decimals, ...values) => values.map((value) => value.toFixed(decimals)).join(' ');

/** The header's lines, and a row for each day. */
function text(header, row, footer = []) {
  const rows = [0, 1, 2].map((day) => {
    const [n, e, u] = [0.001 * day, 0.002 * day, 0.003 * day];
    const year = fixed(5, 2020 + day / 365.25);
    return row({
      ...{ day: day + 1, year, mjd: 58849.5 + day, seconds: 631152000 + 86400 * day, n, e, u },
      ngl: `TEST 20JAN0${day + 1} ${year}`,
      neu: fixed(4, n, e, u),
      enu: fixed(4, e, n, u),
      xyz: fixed(4, RADIUS + u, e, n),
      llh: `${fixed(11, n / 110574.3, e / 111319.5)} ${fixed(4, u)}`,
    });
  });
  return `${[...header, ...rows, ...footer].join('\n')}\n`;
}

const [NEU_SIGMAS, ENU_SIGMAS, XYZ_SIGMAS] = ['0.0010 0.0020 0.0030', '0.0020 0.0010 0.0030', '0.0030 0.0020 0.0010'];
const DEGREE_SIGMAS = '0.00000000900 0.00000001797 0.0030';
const jplRow = ({ year, enu, seconds, day }) =>
  `${year} ${enu} ${ENU_SIGMAS} 0.1 0.2 0.3 ${seconds}.00 2020 1 ${day} 12 0 0`;
const commas = (row) => row.replaceAll(' ', ', ');

export const NAMED_FIXTURES = {
  pos: text(
    [
      'PBO Station Position Time Series. Reference Frame : IGS14',
      'Format Version: 1.1.1',
      '4-character ID: TEST',
      'Last Epoch    : 20200103 120000',
      `XYZ Reference position : ${RADIUS}.0 0.0 0.0 (IGS14)`,
      '*YYYYMMDD HHMMSS JJJJJ.JJJJ X Y Z Sx Sy Sz Rxy Rxz Ryz NLat Elong Height dN dE dU Sn Se Su Rne Rnu Reu Soln',
    ],
    ({ day, mjd, xyz, llh, neu }) =>
      ` 2020010${day} 120000 ${mjd} ${xyz} ${XYZ_SIGMAS} 0 0 0 ${llh} ${neu} ${NEU_SIGMAS} 0.1 0.3 0.2 final`,
  ),
  neu: text(
    [
      '# Site : TEST',
      '# Datum: IGS14',
      `# X : ${RADIUS}`,
      '# Y : 0',
      '# Z : 0',
      '# Components : NEU',
      '# offset 2020.0027 7',
    ],
    ({ year, neu }) => `${year} ${neu} ${NEU_SIGMAS}`,
  ),
  mom: text(['# sampling period 1.0', '# offset 58850.0'], ({ mjd, n }) => `${mjd} ${fixed(4, n, 0.5)}`),
  tenv: text([], ({ ngl, mjd, enu }) => `${ngl} ${mjd - 0.5} 2086 3 0.0 ${enu} 0.0 ${ENU_SIGMAS} 0.1 0.2 0.3`),
  llh: text(
    ['Name Date Year Latitude Longitude Height sigma(Lat) sigma(Long) sigma(h) antenna'],
    ({ ngl, llh }) => `${ngl} ${llh} ${DEGREE_SIGMAS} 0.0000`,
  ),
  tenu: text([], ({ year, enu }) => `TEST ${year} ${enu}`),
  kenv: text(
    [
      'site sec-J2000 __MJD year mm dd doy s-day ___e-ref(m) ___n-ref(m) ___v-ref(m) _e-mean(m) _n-mean(m) _v-mean(m) sig_e(m) sig_n(m) sig_v(m)',
    ],
    ({ seconds, mjd, day, enu }) =>
      `TEST ${seconds + 18} ${mjd - 0.5} 2020 1 ${day} ${day} 43218 ${enu} 9 9 9 ${ENU_SIGMAS}`,
  ),
  jpl: text([], jplRow),
  tseries: text(
    [
      '# unit: mm',
      '# scale: 1000',
      '# column_names: north east up north_sigma east_sigma up_sigma year month day',
      '# columns_index: 3 4 5 6 7 8 0 1 2',
    ],
    ({ day, neu }) => `2020 1 ${day} ${neu} ${NEU_SIGMAS}`,
  ),
  col: text(
    ['Decimal-Year NS(cm) EW(cm) UD(cm) sigma-NS(cm) sigma-EW(cm) sigma-UD(cm)'],
    ({ year, n, e, u }) => `${year} ${fixed(4, 100 * n, 100 * e, 100 * u)} 0.0200 0.0009 0.0200`,
  ),
  spotgins: text(
    [
      '# SPOTGINS SOLUTION [POSITION] v3',
      '# STATION          : TEST',
      '# REF_FRAME        : IGS14',
      '# UNITS            : meters',
      ...[`# X_pos : ${RADIUS}`, '# Y_pos : 0', '# Z_pos : 0'],
      '#MJD DispEast DispNorth DispUp SigmaEast SigmaNorth SigmaUp CorrEN CorrEU CorrNU yyyy-mm-ddTHH:MM:SS DecimalYear Const Flag DateOfExe GinsVersion PrairieVersion',
    ],
    ({ mjd, enu, day, year }) =>
      `${mjd} ${enu} ${ENU_SIGMAS} 0.1 0.2 0.3 2020-01-0${day}T12:00:00 ${year} GE 0 250101_120000 VALIDE_24_1 v57`,
  ),
  geonet: text(
    [
      '+SITE/INF',
      ' ID TEST',
      '-SITE/INF',
      '+SOLVER/INF',
      ' SOLUTION_ID F3',
      ' COORDINATE IGS14',
      '-SOLVER/INF',
      '+DATA',
      '*yyyy mm dd',
    ],
    ({ day, xyz, llh }) => ` 2020 01 0${day} 12:00:00 ${xyz} ${llh}`,
    ['*----+--+', '-DATA'],
  ),
  tms: text(
    [
      '%=TMS 1.0 XXX 2020:010:00000 XXX 2020:001:00000 2020:003:86399 P TEST',
      '+TIMESERIES/REF_COORDINATE',
      ` TEST  A ---- P 2020:001:00000 ${RADIUS}.0 0.0 0.0 IGS14`,
      '-TIMESERIES/REF_COORDINATE',
      '+TIMESERIES/COLUMNS',
      ...[
        'YYYY-DDD Date',
        'MJD Date',
        'UP mm',
        'NORTH m',
        'EAST m',
        'SIG_EAST m',
        'SIG_NORTH m',
        'SIG_UP m',
        'CORR_EN Correlation',
        'CORR_EU Correlation',
        'CORR_NU Correlation',
        'RES_EAST m',
      ].map((column, at) => `  ${at + 1} ${column}`),
      '-TIMESERIES/COLUMNS',
      '+TIMESERIES/DATA',
    ],
    ({ day, mjd, n, e, u }) => ` 2020-00${day} ${mjd - 0.5} ${fixed(4, 1000 * u, n, e)} ${ENU_SIGMAS} 0.1 0.2 0.3 0.5`,
    ['-TIMESERIES/DATA', '%ENDTMS'],
  ),
  rtklib: text(
    [
      '% program   : RTKPOST ver.2.4.3',
      '%  JST  latitude(deg) longitude(deg) height(m) Q ns sdn(m) sde(m) sdu(m) sdne(m) sdeu(m) sdun(m) age(s) ratio',
    ],
    ({ day, llh }) => `2020/01/0${day} 21:00:00.000 ${llh} 1 9 ${NEU_SIGMAS} 0.000447 0.001095 0.000949 0.00 9.9`,
  ),
  plt: text([], ({ day, mjd, neu }) =>
    neu
      .split(' ')
      .map((value, c) => `TEST 12345M001${day > 1 ? 'A' : ' '}  ${day} ${c + 1} ${value} ${mjd} 0.00${c + 1}`)
      .join('\n'),
  ),
  geocsv: text(
    [
      '# dataset: GeoCSV 2.0',
      '# Request URI: /gps/data/position/TEST/v3?analysisCenter=cwu&referenceFrame=igs14',
      'Datetime, delta N, delta E, delta U, Std Dev N, Std Dev E, Std Dev U, Solution',
    ],
    ({ day, neu }) => commas(`2020-01-0${day}T00:00:00 ${neu} ${NEU_SIGMAS} final`),
  ),
  tilde: text(['station,aspect,timestamp,value,error,qc'], ({ day, neu }) =>
    neu
      .split(' ')
      .map((value, c) => `TEST,${['north', 'east', 'up'][c]},2020-01-0${day}T12:00:00Z,${value},0.00${c + 1},`)
      .join('\n'),
  ),
  igs: text([], ({ mjd, xyz }) => `2086 3 ${mjd} 1 ${xyz} ${XYZ_SIGMAS} 0.2 0.3 0.1`),
  cts: text(
    [],
    ({ day, n, e, u }) =>
      `2020-01-0${day} 12:00:00 ${fixed(4, RADIUS + u, 0.003, e, 0.002, n, 0.001, 0, 0.001, 0, 0.002, u, 0.003)} 2021-01-01 08:00:00 final`,
  ),
  csrs: text(
    [
      'DIR FRAME STN YEAR-MM-DD HR:MN:SS.SS LATDD LATMN LATSS LONDD LONMN LONSS HGT(m) SDLAT(95%) SDLON(95%) SDHGT(95%)',
    ],
    ({ day, n, e, u }) =>
      `BWD IGS14 TEST 2020-01-0${day} 12:00:18.00 0 0 ${fixed(8, n / 30.715)} 0 0 ${fixed(8, e / 30.922)} ${fixed(4, u)} 0.00196 0.00392 0.00588`,
  ),
  kin: text(
    [
      'A made-up solution',
      '-'.repeat(80),
      'LOCAL GEODETIC DATUM: IGS14',
      ' STATION NAME     WEEK  SECONDS        X (M)          Y (M)          Z (M)    F',
    ],
    ({ day, xyz }) => ` TEST 12345M001   2086  ${216018 + 86400 * day}. ${xyz} K`,
  ),
  japan: text(
    ['time,lon,lat,ver,group'],
    ({ day }) => `2020-01-0${day},${day - 1}.0,${2 * day - 2}.0,${3 * day - 3}.0,TEST`,
  ),
};
