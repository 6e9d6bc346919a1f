// Imports point one way: renderer → shared ← electron.
module.exports = {
  forbidden: [
    { name: 'shared-stands-alone', from: { path: '^shared/' }, to: { path: '^(electron|renderer|test)/' } },
    { name: 'renderer-not-to-electron', from: { path: '^renderer/' }, to: { path: '^(electron|test)/' } },
    { name: 'electron-not-to-renderer', from: { path: '^electron/' }, to: { path: '^(renderer|test)/' } },
    { name: 'no-node-outside-electron', from: { path: '^(shared|renderer)/' }, to: { dependencyTypes: ['core'] } },
    {
      name: 'only-desktop-imports-electron',
      from: { pathNot: '^electron/desktop/' },
      to: { path: '^node_modules/electron(-store)?/' },
    },
    {
      name: 'only-the-window-draws',
      from: { pathNot: '^renderer/' },
      to: { path: '^node_modules/(react|react-dom|echarts|@mantine)/', dependencyTypesNot: ['type-only'] },
    },
    {
      name: 'renderer-computes-no-statistics',
      from: { path: '^renderer/' },
      to: {
        path: '^shared/(filter|detection|statistics|formats|replay|comparison)/',
        dependencyTypesNot: ['type-only'],
      },
    },
    { name: 'no-cycles', from: {}, to: { circular: true } },
    { name: 'no-unresolved-imports', from: {}, to: { couldNotResolve: true } },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
