import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from './support/cli.js';

const DOCS = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', ...DOCS.map((name) => join('docs', name))];

const proseOf = (page) => readFileSync(join(ROOT, page), 'utf8').replace(/^```.*?^```/gms, '');

/** As GitHub makes them of headings. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'));
}

const LINKS = PAGES.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    page,
    file: path ? join(dirname(page), path) : page,
    anchor,
  })),
);

describe('the manual', () => {
  it('links only to files and headings that exist', () => {
    const resolves = ({ file, anchor }) =>
      existsSync(join(ROOT, file)) && (anchor === undefined || anchorsOf(file).includes(anchor));
    expect(LINKS.length).to.be.above(200);
    expect(LINKS.filter((link) => !resolves(link))).to.deep.equal([]);
  });

  it('lists every page in the README, and shows every picture', () => {
    const fromReadme = LINKS.filter(({ page }) => page === 'README.md').map(({ file }) => file);
    expect(fromReadme).to.include.members(PAGES.slice(1));
    const pictures = readdirSync(join(ROOT, 'docs/images')).map((name) => join('docs/images', name));
    expect(LINKS.map(({ file }) => file)).to.include.members(pictures);
  });
});
