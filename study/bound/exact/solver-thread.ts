// HiGHS holds its thread until it is done, so it gets one of its own, which a time limit or Ctrl-C can end at any point.
import { parentPort, workerData } from 'node:worker_threads';
import loader, { type Highs } from 'highs';
import type { Report, Task } from './solver.js';

const { program, gap } = workerData as Task;
const report = (message: Report): void => parentPort?.postMessage(message);
// The package's types describe its CommonJS build, where the loader sits one level down.
const highs = await (loader as unknown as () => Promise<Highs>)();
const { callbackType, modelStatus } = highs.constants;

const size = { numCols: program.costs.length, numRows: program.rowLowers.length };
const model = highs.createModel({
  ...size,
  colCost: program.costs,
  colLower: new Float64Array(size.numCols),
  colUpper: program.uppers,
  integrality: program.integrality,
  rowLower: program.rowLowers,
  rowUpper: program.rowUppers,
  matrix: { ...size, format: 'csr', starts: program.rowStarts, indices: program.columns, values: program.coefficients },
});
model.options.set({ output_flag: false, mip_rel_gap: gap, mip_feasibility_tolerance: 1e-8 });
model.setSolution({ colValue: program.start });

let reported = -Infinity;
model.run({
  [callbackType.mipImprovingSolution]({ data }) {
    if (data.mip_solution) report({ solution: data.mip_solution });
  },
  [callbackType.mipInterrupt]({ data: { mip_dual_bound: bound = -Infinity } }) {
    if (bound > reported) report({ bound: (reported = bound) });
  },
});
if (model.getModelStatus() !== modelStatus.optimal) throw new Error(`it ended with status ${model.getModelStatus()}`);
report({ solution: model.getSolution().colValue });
report({ bound: Number(model.info.get('mip_dual_bound')) });
