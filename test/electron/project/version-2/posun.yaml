# A simulated network.
version: 1
stations: [S001, S002, S003]
reference:
  station: FIXD
  position: [4000000, 1200000, 4805000]
sources:
  - url: incoming/{yyyy}/{doy}/
alerts:
  - webhook: http://127.0.0.1:8099/
limits:
  default: { warning: 20 }
