import { switchFlag } from './define.js';

export const VIEW_FLAG = { view: switchFlag('Serve a live page on 127.0.0.1, until Ctrl-C') };
