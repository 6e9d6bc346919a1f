import type { ReactElement } from 'react';
import type { Setup } from '../../../shared/calls/monitor-setup';
import type { SourceTest } from '../../../shared/download/outcome';
import { HOLDINGS, type Holding, SOURCE_DEFAULTS } from '../../../shared/download/source';
import { SmallButton } from '../../common/SmallButton';
import { changeSetting, useSetting } from './draft';
import { Entries } from './Entries';
import { ChoiceField, Faults, Field, Section } from './fields';
import { Login } from './Login';
import { useStations } from './Stations';
import { isTree, listOf, type Path, valueAt } from './tree';
import { Tester, Verdict } from './trials';
import { KEY_TEXT } from './typing';

const LOGIN = ['user', 'passwordEnv', 'tokenEnv', 'keyFile', 'hostKey', 'caFile'] as const;
const HOLDING_TITLES: Record<Holding, string> = {
  observations: 'Observations',
  navigation: 'Navigation',
  orbits: 'Orbits',
  erp: 'Earth rotation',
};

export function Sources({ presets }: Pick<Setup, 'presets'>): ReactElement {
  const fresh = { 'Add address': { url: '' }, 'Add data centre': { preset: presets[0]?.name } };
  return (
    <Section title="Sources" note="Tried in this order, until one has the file.">
      <Entries setting="sources" noun="Source" isOrdered fresh={fresh}>
        {(path) => <Source path={path} presets={presets} />}
      </Entries>
    </Section>
  );
}

function Source({ path, presets }: { path: Path } & Pick<Setup, 'presets'>): ReactElement {
  const source = useSetting(path);
  const reference = useSetting(['reference', 'station']);
  const stations = [...new Set([...listOf(reference).map(String), ...useStations()])];
  const choices = Object.fromEntries(presets.map(({ name, title }) => [name, title ? `${name} – ${title}` : name]));
  return (
    <>
      {isTree(source) && 'preset' in source ? (
        <ChoiceField path={[...path, 'preset']} label="Data centre" choices={choices} />
      ) : (
        <div>
          <Field
            path={[...path, 'url']}
            label="Address or folder"
            blank="ftp://data.example.org/hourly/{yyyy}/{doy}/{hh}/"
            spelling={KEY_TEXT}
          />
          <p className="setup-note">
            ftp, ftps, sftp, https or a path, with any of{' '}
            {'{yyyy} {yy} {mm} {dd} {doy} {hh} {h} {week} {dow} {station}'}
          </p>
        </div>
      )}
      <Holdings path={[...path, 'holds']} />
      <Login path={path} address={valueAt(source, ['url'])} options={LOGIN} defaults={SOURCE_DEFAULTS} />
      <Tester
        label="Test connection"
        method="setup.testSource"
        request={{ source, stations }}
        show={(tests) => tests.map((test) => <Tested key={`${test.url} ${test.message}`} test={test} path={path} />)}
      />
    </>
  );
}

function Holdings({ path }: { path: Path }): ReactElement {
  const held = listOf(useSetting(path) ?? HOLDINGS);
  const toggle = (toggled: Holding): void => {
    const changed = HOLDINGS.filter((holding) => held.includes(holding) !== (holding === toggled));
    changeSetting(path, changed.length === HOLDINGS.length ? undefined : changed);
  };
  return (
    <div className="setup-row">
      <span className="setup-label">Holds</span>
      {HOLDINGS.map((holding) => (
        <label key={holding}>
          <input type="checkbox" checked={held.includes(holding)} onChange={() => toggle(holding)} />
          {HOLDING_TITLES[holding]}
        </label>
      ))}
      <Faults path={path} withParts />
    </div>
  );
}

function Tested({ test: { url, status, message, hostKey }, path }: { test: SourceTest; path: Path }): ReactElement {
  return (
    <>
      <Verdict status={status === 'empty' ? 'warning' : status} message={message}>
        {!message.includes(url) && <span className="setup-note">{url}</span>}
      </Verdict>
      {hostKey && (
        <p>
          Accept <code>{hostKey}</code> only if it is the key that the server’s owner gives, and then test again.{' '}
          <SmallButton onClick={() => changeSetting([...path, 'hostKey'], hostKey)}>Accept host key</SmallButton>
        </p>
      )}
    </>
  );
}
