// Made-up stations in the providers' layouts.

export const GAGE_CSV = `PBO Station Position Time Series.
Format Version, 1.2.0
Reference Frame, IGS14
4-character ID, TST1
Station name, Made_up
Begin Date, 2020-01-01
End Date, 2020-01-03
Release Date, 2020-01-04
Source file, TST1.cwu.igs14.pos
Offset from source file, 100.00 mm North, -200.00 mm East, 300.00 mm Vertical
Reference position, 0.0000000000 North Latitude, 0.0000000000 East Longitude, 10.00000 meters elevation
Date, North (mm), East (mm), Vertical (mm), North Std. Deviation (mm), East Std. Deviation (mm), Vertical Std. Deviation (mm), Quality,
2020-01-01,0.00, 0.00, 0.00, 2.0, 1.5, 7.0, repro,
2020-01-03,1.25, -0.50, -8.00, 2.0, 1.5, 7.0, final,
`;

export const TXYZ2 = `TST2 99DEC31 1999.9973 0.637813700000000E+07 0.000000000000000E+00 0.000000000000000E+00 0.3E-02 0.2E-02 0.1E-02 0.1 0.2 0.3 0.0000
TST2 00JAN01 2000.0000 0.637813700300000E+07 0.200000000000000E-02 0.100000000000000E-02 0.3E-02 0.2E-02 0.1E-02 0.1 0.2 0.3 0.0000
`;

export const TENV3 = `site YYMMMDD yyyy.yyyy __MJD week d reflon _e0(m) __east(m) ____n0(m) _north(m) u0(m) ____up(m) _ant(m) sig_e(m) sig_n(m) sig_u(m) __corr_en __corr_eu __corr_nu
TST3 00JAN01 2000.0000 51544 1042 6   17.1  -20 -0.500000   5000000  0.999000   100  0.001000  0.0000 0.002000 0.001000 0.003000 0.1 0.2 0.3
TST3 00JAN02 2000.0027 51545 1043 0   17.1  -20 -0.498000   5000001  0.000000   100 -0.002000  0.0000 0.002000 0.001000 0.003000 0.1 0.2 0.3
`;
