import { expect } from 'chai';
import { load, refusal, saved } from '../support.js';

const edgesIn = async (text, options = {}) => {
  const { scenario } = await load(saved('edges.txt', text), { demands: 1, ...options });
  return scenario.edges.map(({ source, target }) => `${source}>${target}`).join(' ');
};

describe('a table of edges', () => {
  for (const [what, text, edges] of [
    ['nodes that are called like headings', 's u\ns v\nu v\nu t\nv t', 's>u s>v u>v u>t v>t'],
    ['such nodes first, with a weight', 'u v 3\ns u 1', 'u>v s>u'],
    ['nodes called source and target', 'source,target\nsource,a\na,target', 'source>a a>target'],
    ['a header of letters', 'Two roads\nu v\n1 2\n2 3', '1>2 2>3'],
    ['a title that holds headings', 'Links from here to there\na b\nb c', 'a>b b>c'],
    ['such a title over a header', 'Source Target list\ntarget source\na b\nb c', 'b>a c>b'],
    ['a comment that holds headings', '# edges from u to v\na b\nb c', 'a>b b>c'],
    ['a header in a comment', '# A graph\n# FromNodeId\tToNodeId\n1\t2\n2\t3', '1>2 2>3'],
    ['a first edge that touches no other', 'a b\nc d\nd e', 'a>b c>d d>e'],
    ['names with spaces', 'New York,Los Angeles\nLos Angeles,San Jose', 'New York>Los Angeles Los Angeles>San Jose'],
    ['the form of a matrix with ones on its diagonal', '1,1,0\n1,0,1\n0,1,1', '1>2 2>3'],
    ["NetworkX's data", "a b {'w': 3, 'c': 1}\nb c {'w': 1, 'c': 5}", 'a>b b>c'],
    ['the same with commas', "a,b,{'w': 3, 'c': 1}\nb,c,{}", 'a>b b>c'],
    ["NetworkX's tuples", '(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}', '(0, 0)>(1, 0) (0, 0)>(0, 1)'],
    ["pandas's floats", 'source,target\n1,2.0\n2,3.0\n3,1.0', '1>2 2>3 3>1'],
    ['ids with fractions', 'source,target\n1,1.0\n1.0,1.1', '1>1.0 1.0>1.1'],
  ]) {
    it(`may have ${what}`, async () => expect(await edgesIn(text)).to.equal(edges));
  }

  it('gets a note if it lists every edge both ways, and nothing says whether they are one-way', async () => {
    const notesOn = async (rows, options = {}) =>
      (await load(saved('edges.csv', `from,to\n${rows}`), { demands: 1, ...options })).notes;
    expect(await notesOn('a,b\nb,a\nb,c\nc,b')).to.include('give --directed');
    expect(await notesOn('a,b\nb,a\nb,c')).to.equal('');
    for (const directed of [true, false]) expect(await notesOn('a,b\nb,a', { directed })).to.equal('');
  });

  for (const [text, flag, answers] of [
    [
      'u v\ns u\ns v',
      'header',
      [
        [true, 's>u s>v'],
        [false, 'u>v s>u s>v'],
      ],
    ],
    [
      'Von,Nach\n1,2\n2,3',
      'header',
      [
        [true, '1>2 2>3'],
        [false, 'Von>Nach 1>2 2>3'],
      ],
    ],
    ['EdgeID,n1,n2\n10,a,b\n11,b,c', 'header', [[true, 'a>b b>c']]],
    [
      'a b 1,5\nb c 2,5',
      'delimiter',
      [
        ['space', 'a>b b>c'],
        ['comma', 'a b 1>5 b c 2>5'],
      ],
    ],
  ]) {
    it(`asks for --${flag} where ${JSON.stringify(text)} fits two ways`, async () => {
      expect(await refusal(saved('edges.txt', text))).to.include(`--${flag}`);
      for (const [value, edges] of answers) expect(await edgesIn(text, { [flag]: value })).to.equal(edges);
    });
  }

  for (const [text, message] of [
    ['a,b\nsource,target\nb,c\nc,a', 'line 1: this line is like a row'],
    ['a,b,3\nb,c\nc,d', 'line 1: the row has 3 cells'],
    ['source,target\n1,2,3\n2,3,4', 'line 2: the row has 3 cells'],
    ['hello world', 'this is no scenario'],
    ['*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2', "Pajek's format"],
    ['<network><nodes><node id="1"/></nodes></network>', "MATSim's format"],
  ]) {
    it(`is refused: ${message}`, async () => expect(await refusal(saved('edges.txt', text))).to.include(message));
  }

  it('gets a note on 01 beside 1', async () => {
    expect((await load(saved('edges.txt', 'source,target\n1,2\n2,01'))).notes).to.include('"01" and "1"');
  });
});

describe('a table of demands', () => {
  const files = (text) => [
    saved('ring.csv', 'source,target\nOslo,Bern\nBern,O\nO,D\nD,1\n1,2\n2,3'),
    { demandsFile: saved('demands.txt', text) },
  ];

  for (const [what, text, routes] of [
    [
      'a title that holds headings',
      'Origin Destination Matrix,,\n,Oslo,Bern\nOslo,0,1\nBern,4,0',
      'Oslo>Bern 1, Bern>Oslo 4',
    ],
    ['a corner and a node that are headings', 'origin,Oslo,D\nOslo,0,1\nD,4,0', 'Oslo>D 1, D>Oslo 4'],
    ['no corner, and such nodes', 'O,D\nO,0,1\nD,4,0', 'O>D 1, D>O 4'],
    ['such nodes in its first row', 'O,D,5\nOslo,D,2', 'O>D 5, Oslo>D 2'],
    ['such headings over a size', 'O,D,trips\nOslo,D,2', 'Oslo>D 2'],
    [
      'totals, and NA on the diagonal',
      ',Oslo,Bern,Total\nOslo,NA,1,1\nBern,4,NA,4\nSum,4,1,5',
      'Oslo>Bern 1, Bern>Oslo 4',
    ],
    ['a last row with the total', 'from,to,trips\nOslo,D,2\nTotal,,2', 'Oslo>D 2'],
    ['floats for ids', 'from,to,trips\n1.0,2.0,3', '1>2 3'],
    ['a number that shows the decimal mark', 'Oslo\tD\t1.500\nD\tO\t0.250', 'Oslo>D 1.5, D>O 0.25'],
  ]) {
    it(`may have ${what}`, async () => {
      const { requests } = (await load(...files(text))).scenario;
      expect(requests.map(({ id, weight }) => `${id} ${weight}`).join(', ')).to.equal(routes);
    });
  }

  for (const [text, message] of [
    ['Oslo\tD\t1.500\nD\tO\t250', '--decimal point'],
    ['Oslo D 1.500\nD O 250', '--decimal comma'],
    ['Olso,D,12\nBern,O,3', 'line 1: the network has no node "Olso"'],
    ['9,2,3\n2,3,5\n3,2,1', 'line 1: the network has no node "9"'],
    ['Oslo,D,12\nfrom,to,trips\nBern,O,3', 'line 1: this line is like a row'],
    [',Oslo,Bern,Total\nOslo,0,1,90\nBern,4,0,4', 'line 2: the total from "Oslo" is 90'],
    [',Oslo,Bern\nOslo,0,lots\nBern,4,0', 'line 2: the demand to "Bern" must be a number'],
    ['$OR;D2\n7.00 8.00\n2.00\n1 2 10.00', "SUMO's"],
  ]) {
    it(`is refused: ${message}`, async () => expect(await refusal(...files(text))).to.include(message));
  }
});
