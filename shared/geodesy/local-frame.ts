import { rotateCovariance } from './covariance';
import { RADIANS_PER_DEGREE, toGeodetic, type Vector3 } from './ellipsoid';

export const COMPONENTS = ['north', 'east', 'up'] as const;
export type Component = (typeof COMPONENTS)[number];

/** North, east and up in millimetres about a geocentric origin, with up along the ellipsoid's normal. */
export class LocalFrame {
  private readonly toLocalRotation: Float64Array;
  /** 3 × 3, by rows. */
  readonly toGeocentricRotation: Float64Array;

  constructor(readonly originMetres: Vector3) {
    const { latitudeDegrees, longitudeDegrees } = toGeodetic(originMetres);
    const [latitude, longitude] = [latitudeDegrees * RADIANS_PER_DEGREE, longitudeDegrees * RADIANS_PER_DEGREE];
    const [sinLat, cosLat] = [Math.sin(latitude), Math.cos(latitude)];
    const [sinLon, cosLon] = [Math.sin(longitude), Math.cos(longitude)];
    const north = [-sinLat * cosLon, -sinLat * sinLon, cosLat];
    const east = [-sinLon, cosLon, 0];
    const up = [cosLat * cosLon, cosLat * sinLon, sinLat];
    this.toLocalRotation = Float64Array.from([...north, ...east, ...up]);
    this.toGeocentricRotation = Float64Array.from([0, 1, 2].flatMap((axis) => [north[axis], east[axis], up[axis]]));
  }

  toLocalMm(xyz: Vector3): Vector3 {
    const origin = this.originMetres;
    return rotate(
      this.toLocalRotation,
      1000 * (xyz[0] - origin[0]),
      1000 * (xyz[1] - origin[1]),
      1000 * (xyz[2] - origin[2]),
    );
  }

  toGeocentricMetres([north, east, up]: Vector3): Vector3 {
    const [dx, dy, dz] = rotate(this.toGeocentricRotation, north / 1000, east / 1000, up / 1000);
    const [x0, y0, z0] = this.originMetres;
    return [x0 + dx, y0 + dy, z0 + dz];
  }

  /** Geocentric m² to local mm², in place. */
  covarianceToLocal(packed: Float64Array, offset = 0): void {
    rotateCovariance(this.toLocalRotation, 1e6, packed, offset);
  }

  /** Local mm² to geocentric m², in place. */
  covarianceToGeocentric(packed: Float64Array, offset = 0): void {
    rotateCovariance(this.toGeocentricRotation, 1e-6, packed, offset);
  }
}

function rotate(A: Float64Array, a: number, b: number, c: number): Vector3 {
  return [A[0] * a + A[1] * b + A[2] * c, A[3] * a + A[4] * b + A[5] * c, A[6] * a + A[7] * b + A[8] * c];
}
