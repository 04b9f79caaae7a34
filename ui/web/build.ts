// node build.ts FOLDER EMSCRIPTEN: joins the program that Emscripten has left in the folder with the
// page's own code, into FOLDER/dimerlab.html.

import { build, type Plugin } from 'esbuild';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';

const [folder = '', emscripten = ''] = process.argv.slice(2).map((path) => resolve(path));
const here = import.meta.dirname;
const root = join(here, '../..');

function read(...path: string[]): string {
  return readFileSync(join(...path), 'utf8');
}

async function bundle(entries: string, parts: Record<string, string> = {}): Promise<string> {
  const supply: Plugin = {
    name: 'parts',
    setup(plugin) {
      plugin.onResolve({ filter: /^dimerlab:core$/ }, () => ({
        path: join(folder, 'bin/core.mjs'),
      }));
      plugin.onResolve({ filter: /^dimerlab:parts$/ }, ({ path }) => ({
        path,
        namespace: 'parts',
      }));
      plugin.onLoad({ filter: /./, namespace: 'parts' }, () => ({
        contents: JSON.stringify(parts),
        loader: 'json',
      }));
    },
  };
  const { outputFiles } = await build({
    entryPoints: [join(here, entries)],
    bundle: true,
    // Shortened CSS could turn the colours that canvases read into other forms.
    minify: !entries.endsWith('.css'),
    write: false,
    target: 'es2022',
    // uPlot fails to load where the browser's language is "C", and the page words its own numbers.
    define: { 'import.meta.url': '""', navigator: '{"language": "en"}' },
    plugins: [supply],
  });
  return outputFiles.map((file) => file.text).join('');
}

function licences(): string {
  const debian = read(root, 'resources/install/copyright').split('\n\n');
  const terms = (start: string): string => {
    const paragraph = debian.find((one) => one.startsWith(start));
    if (paragraph === undefined) throw new Error(`resources/install/copyright lacks "${start}"`);
    return paragraph.replace(/^(Files|Comment):.*\n/gm, '');
  };
  const expat = terms('License: Expat');
  const all: Record<string, string> = {
    'Dimerlab: GPL-3.0-only': read(root, 'LICENSE'),
    'Preact: MIT': read(here, 'node_modules/preact/LICENSE'),
    'uPlot: MIT': read(here, 'node_modules/uplot/LICENSE'),
    'Emscripten: MIT or NCSA': read(emscripten, 'LICENSE'),
    'musl: MIT': read(emscripten, 'system/lib/libc/musl/COPYRIGHT'),
    'libc++ and the LLVM runtime: Apache-2.0 with LLVM exceptions': read(
      emscripten,
      'system/lib/libcxx/LICENSE.TXT',
    ),
    'Highway: Apache-2.0': 'Copyright Google LLC. The text of the licence stands under libc++.',
    'Boost: BSL-1.0': 'See https://www.boost.org/LICENSE_1_0.txt',
    'Eigen: MPL-2.0':
      'See https://mozilla.org/MPL/2.0/. Its source is at https://eigen.tuxfamily.org.',
    'cereal: BSD-3-Clause': terms('Files: usr/include/cereal'),
    'JSON for Modern C++: MIT': `${terms('Files: usr/include/nlohmann')}\n\n${expat}`,
    'fast_float: MIT': `${terms('Files: usr/include/fast_float')}\n\n${expat}`,
  };
  const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return Object.entries(all)
    .map(
      ([name, text]) => `<details><summary>${name}</summary><pre>${escaped(text)}</pre></details>`,
    )
    .join('\n');
}

const program = gzipSync(readFileSync(join(folder, 'bin/core.wasm'))).toString('base64');
const fills: Record<string, string | undefined> = {
  icon: `data:image/svg+xml,${encodeURIComponent(read(root, 'resources/icons/dimerlab.svg'))}`,
  style: read(here, 'node_modules/uplot/dist/uPlot.min.css') + (await bundle('page.css')),
  script: await bundle('main.tsx', { program, workerScript: await bundle('worker.ts') }),
  version: /CMAKE_PROJECT_VERSION:STATIC=(.*)/.exec(read(folder, 'CMakeCache.txt'))?.[1],
  licences: licences(),
};
const page = read(here, 'page.html').replace(/\{\{(\w+)\}\}/g, (_, name: string) => {
  const fill = fills[name];
  if (fill === undefined) throw new Error(`nothing fills {{${name}}} in page.html`);
  return fill;
});
writeFileSync(join(folder, 'dimerlab.html.new'), page);
renameSync(join(folder, 'dimerlab.html.new'), join(folder, 'dimerlab.html'));
