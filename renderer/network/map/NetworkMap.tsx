import { memo, type ReactElement, useEffect, useEffectEvent, useMemo, useState } from 'react';
import { ExportMenu } from '../../common/ExportMenu';
import type { Size } from '../../common/export-chart';
import { chooseStation, fail } from '../../store';
import { ButtonRow } from '../ButtonRow';
import { choose, useChoices } from '../choices';
import { useColours } from '../colours';
import { Steerable, type Steering, ZOOM_STEP } from '../Steerable';
import { Tip } from '../Tip';
import { arrowLines, fullStatusText } from '../words';
import { saveMapAsPng, saveMapAsSvg } from './export-map';
import { LEGEND_PIXELS } from './MapLegend';
import { MapPicture } from './MapPicture';
import { detailFor, landPath } from './outlines';
import { type MapContents, type Mark, marksAt, placeOf, sceneOf } from './scene';
import { useOutlines } from './useOutlines';
import {
  centred,
  fitted,
  isInside,
  type Point,
  panned,
  pointOf,
  projectionOf,
  type Viewport,
  zoomed,
} from './viewport';

const NAME = 'network map';
/** The pointer's moves change the tip alone. */
const KeptPicture = memo(MapPicture);

interface Props extends Size {
  readonly contents: MapContents;
  readonly caption: string;
  onOpen(station: string): void;
}

export function NetworkMap({ contents, caption, width, height, onOpen }: Props): ReactElement {
  const { sites, chosen } = contents;
  const size = useMemo(() => ({ width, height: height - LEGEND_PIXELS }), [width, height]);
  const whole = useMemo(() => fitted(sites.map(placeOf), size), [sites, size]);
  const view = useChoices((choices) => choices.viewport) ?? whole;
  const outlines = useOutlines(detailFor(view));
  const land = useMemo(() => landPath(outlines, view, size), [outlines, view, size]);
  const scene = useMemo(() => sceneOf(contents, view, size), [contents, view, size]);
  const [pointer, setPointer] = useState<Point | null>(null);
  const colours = useColours();

  const move = (to: (from: Viewport) => Viewport): void =>
    choose(({ viewport }) => ({ viewport: to(viewport ?? whole) }));
  const steering: Steering = {
    pan: (by) => move((from) => panned(from, size, by)),
    zoom: (factor, about) => move((from) => zoomed(from, size, factor, about)),
    reset: () => choose({ viewport: null }),
  };
  const bringIntoView = useEffectEvent((id: string | null) => {
    const place = sites.filter(({ station }) => station === id).map(placeOf)[0];
    if (place && !isInside(pointOf(projectionOf(view, size), place), size)) move((from) => centred(from, place));
  });
  useEffect(() => bringIntoView(chosen), [chosen]);

  // Each click on stations that hide each other takes the next of them.
  const onClick = (point: Point): void => {
    const marks = marksAt(scene, point);
    if (marks.length > 0)
      chooseStation(marks[(marks.findIndex(({ isChosen }) => isChosen) + 1) % marks.length].station);
  };
  const open = (point?: Point): void => {
    if (point && marksAt(scene, point).length === 0) steering.zoom(1 / 2, point);
    else if (chosen !== null) onOpen(chosen);
  };
  const pointed = pointer ? marksAt(scene, pointer) : [];
  const picture = { scene, land, caption };
  return (
    <>
      <Steerable label="Map" steering={steering} onPoint={setPointer} onClick={onClick} onOpen={open}>
        <KeptPicture {...picture} colours={colours} />
      </Steerable>
      {pointed.length > 0 && <Tip at={pointed[0].point} size={{ width, height }} lines={tipLines(pointed, contents)} />}
      <div className="map-buttons">
        <ButtonRow
          actions={[
            { name: 'Zoom the map in', symbol: '+', act: () => steering.zoom(1 / ZOOM_STEP) },
            { name: 'Zoom the map out', symbol: '−', act: () => steering.zoom(ZOOM_STEP) },
            { name: 'Fit all stations', symbol: 'Fit', act: steering.reset },
          ]}
        />
        <ExportMenu
          name={NAME}
          ways={{ PNG: () => saveMapAsPng(NAME, picture).catch(fail), SVG: () => saveMapAsSvg(NAME, picture) }}
        />
      </div>
    </>
  );
}

function tipLines(marks: readonly Mark[], { arrows, unit }: MapContents): string[] {
  const { station, status } = marks.find(({ isChosen }) => isChosen) ?? marks[0];
  const arrow = arrows.find((one) => one.station === station);
  const hidden = marks.length > 1 ? [`and ${marks.length - 1} more here: click for the next`] : [];
  return [station, fullStatusText(status), ...(arrow ? arrowLines(arrow, unit) : []), ...hidden];
}
