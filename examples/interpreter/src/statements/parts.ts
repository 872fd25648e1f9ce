// The parts of a statement in which a `var` can stand.

import type * as ES from "estree";

type Part = ES.Node | null | undefined;

/** @method partsOf */
export const ofBlock = (node: ES.BlockStatement): Part[] => node.body;

/** @method partsOf */
export const ofIf = (node: ES.IfStatement): Part[] => [node.consequent, node.alternate];

/** @method partsOf */
export const ofSwitch = (node: ES.SwitchStatement): Part[] =>
  node.cases.flatMap(({ consequent }) => consequent);

/** @method partsOf */
export const ofTry = (node: ES.TryStatement): Part[] => [
  node.block,
  node.handler?.body,
  node.finalizer,
];

/** @method partsOf */
export const ofFor = (node: ES.ForStatement): Part[] => [node.init, node.body];

/** @method partsOf */
export const ofForEach = (node: ES.ForInStatement | ES.ForOfStatement): Part[] => [
  node.left,
  node.body,
];

/** @method partsOf */
export const ofWrapper = (
  node: ES.WhileStatement | ES.DoWhileStatement | ES.LabeledStatement,
): Part[] => [node.body];

/** @method partsOf */
export const ofLeaf = (_node: Part): Part[] => [];
