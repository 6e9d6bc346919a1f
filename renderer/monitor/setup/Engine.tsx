import type { ReactElement } from 'react';
import { type EngineSettings, engineSchema } from '../../../shared/engines/schema';
import { useSetting } from './draft';
import { ChoiceField, Faults, Field, NumberField, Section } from './fields';
import { Tester, Verdict } from './trials';

const DEFAULTS = engineSchema.parse({ name: 'rtklib' });
const BASELINES: Record<EngineSettings['baselines'], string> = {
  star: 'star from the reference',
  shortest: 'shortest',
  observations: 'most observations',
};
const SETTINGS: Record<EngineSettings['settings'], string> = {
  auto: 'by each baseline’s length',
  short: 'for short baselines',
  medium: 'for medium baselines',
  long: 'for long baselines',
};

export function Engine(): ReactElement {
  const engine = useSetting(['engine']);
  return (
    <Section title="Engine" note="The program that turns observations into positions.">
      <div className="setup-row">
        <ChoiceField path={['engine', 'name']} label="Engine" choices={{ rtklib: 'RTKLIB' }} />
        <ChoiceField path={['engine', 'baselines']} label="Baselines" choices={BASELINES} />
        <ChoiceField path={['engine', 'settings']} label="Settings" choices={SETTINGS} />
      </div>
      <div className="setup-row">
        <Field path={['engine', 'program']} label="Program" blank="rnx2rtkp, on the PATH" />
        <Field path={['engine', 'antennas']} label="Antenna file (ANTEX)" blank="none; igs20.atx is best" />
        <NumberField path={['engine', 'timeoutSeconds']} label="Time-out (s)" blank={DEFAULTS.timeoutSeconds} />
      </div>
      <Faults path={['engine']} />
      <Tester
        label="Check engine"
        method="setup.testEngine"
        request={{ engine }}
        show={(trial) => <Verdict {...trial} />}
      />
    </Section>
  );
}
