// HiGHS holds its thread until it is done, so it gets one of its own, which a time limit or Ctrl-C can end at any point.
import { parentPort } from 'node:worker_threads';
import loader, { type Highs, type ModelData } from 'highs';
import type { Program } from './program.js';
import type { Report, Task } from './solver.js';

// The package's types describe its CommonJS build, where the loader sits one level down.
const highs = await (loader as unknown as () => Promise<Highs>)();
const { callbackType, modelStatus } = highs.constants;
const tell = (message: Report | 'solved'): void => parentPort?.postMessage(message);

function dataOf(program: Program): ModelData {
  const size = { numCols: program.costs.length, numRows: program.rowLowers.length };
  return {
    ...size,
    colCost: program.costs,
    colLower: new Float64Array(size.numCols),
    colUpper: program.uppers,
    integrality: program.integrality,
    rowLower: program.rowLowers,
    rowUpper: program.rowUppers,
    matrix: {
      ...size,
      format: 'csr',
      starts: program.rowStarts,
      indices: program.columns,
      values: program.coefficients,
    },
  };
}

function solve({ program, gap, settings }: Task): void {
  const model = highs.createModel(dataOf(program));
  model.options.set({ output_flag: false, mip_rel_gap: gap, ...settings });
  model.setSolution({ colValue: program.start });
  let told = -Infinity;
  model.run({
    [callbackType.mipImprovingSolution]({ data }) {
      if (data.mip_solution) tell({ solution: data.mip_solution });
    },
    [callbackType.mipInterrupt]({ data: { mip_dual_bound: bound = -Infinity } }) {
      if (bound > told) tell({ bound: (told = bound) });
    },
  });
  if (model.getModelStatus() !== modelStatus.optimal) throw new Error(`it ended with status ${model.getModelStatus()}`);
  tell({ solution: model.getSolution().colValue });
  tell({ bound: Number(model.info.get('mip_dual_bound')) });
  model.dispose();
  tell('solved');
}

parentPort?.on('message', solve);
