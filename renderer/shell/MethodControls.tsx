import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { DetectionOptions } from '../../shared/detection/options';
import { NumberField, TextField } from '../common/fields';
import { useCandidates } from '../models/useCandidates';
import { NewDataButton } from '../monitor/NewDataButton';
import { act, useWorkspace } from '../store';

const METHODS: Record<DetectionOptions['method'], string> = { robust: 'robust', paper: 'paper' };
const MODES: Record<DetectionOptions['mode'], string> = { archive: 'archive', live: 'live' };

export function MethodControls(): ReactElement {
  const options = useWorkspace((workspace) => workspace.options);
  const change = (part: Partial<DetectionOptions>): void =>
    void act('workspace.setOptions', { options: { ...options, ...part } });
  const { all, inUse } = useCandidates();
  const isPaper = options.method === 'paper';
  return (
    <div className="controls">
      <NativeSelect
        size="xs"
        label="Method"
        data={Object.values(METHODS)}
        value={options.method}
        onChange={({ currentTarget }) => change({ method: currentTarget.value as DetectionOptions['method'] })}
      />
      <NativeSelect
        size="xs"
        label="Mode"
        data={Object.values(MODES)}
        disabled={isPaper}
        value={isPaper ? 'live' : options.mode}
        onChange={({ currentTarget }) => change({ mode: currentTarget.value as DetectionOptions['mode'] })}
      />
      <NativeSelect
        size="xs"
        label="Model"
        maw={260}
        data={all.map(({ name }) => name)}
        value={inUse.name}
        onChange={({ currentTarget }) => change({ model: all[currentTarget.selectedIndex].model })}
      />
      <NumberField
        label="Sigma scale"
        blank="estimated"
        value={options.sigmaScale}
        isValid={(scale) => scale >= 1e-6 && scale <= 1e6}
        onChange={(sigmaScale) => change({ sigmaScale })}
      />
      <TextField
        label="Reference"
        blank="none"
        value={options.reference}
        parse={(reference) => (reference.length <= 200 ? reference : null)}
        onChange={(reference) => change({ reference })}
      />
      {isPaper && (
        <>
          <NumberField
            label="Alpha"
            value={options.alpha}
            isValid={(alpha) => alpha >= 0 && alpha < 1}
            onChange={(alpha) => change({ alpha })}
          />
          <NumberField
            label="Process noise (mm²/day)"
            blank="default"
            value={options.processNoiseMm2PerDay}
            isValid={(noise) => noise >= 0 && noise <= 1e12}
            onChange={(processNoiseMm2PerDay) => change({ processNoiseMm2PerDay })}
          />
        </>
      )}
      {!isPaper && options.mode === 'live' && (
        <NumberField
          label="False alarms a year"
          value={options.falseAlarmsPerYear}
          isValid={(rate) => rate > 0}
          onChange={(falseAlarmsPerYear) => change({ falseAlarmsPerYear })}
        />
      )}
      <NewDataButton />
    </div>
  );
}
