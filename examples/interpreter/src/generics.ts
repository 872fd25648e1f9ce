// The contracts. Generation fails if a node type or an operator is left without a method.

import type * as ES from "estree";
import type { Completion } from "./runtime/completion.js";
import type { Reference } from "./runtime/reference.js";
import type { Scope } from "./runtime/scope.js";

export type Statement = ES.Statement | ES.ModuleDeclaration;

export type Loop =
  ES.WhileStatement | ES.DoWhileStatement | ES.ForStatement | ES.ForInStatement | ES.ForOfStatement;

/** Whether a pattern makes new variables or writes to existing places. */
export type Mode = "declare" | "assign";

/**
 * The value of an expression.
 * @generic
 */
export type Evaluate = (
  node: ES.Expression | ES.Super | ES.PrivateIdentifier,
  scope: Scope,
) => unknown;

/**
 * Runs a statement, and tells how it ended.
 * @generic
 */
export type Execute = (node: Statement, scope: Scope) => Completion;

/**
 * The place that an expression names.
 * @generic
 */
export type Locate = (node: ES.Expression | ES.Super, scope: Scope) => Reference;

/**
 * Takes a value apart by a pattern, and stores the pieces.
 * @generic
 */
export type Bind = (pattern: ES.Pattern, value: unknown, scope: Scope, mode: Mode) => void;

/**
 * Yields a scope each time that a loop's body is to run.
 * @generic
 */
export type Turns = (node: Loop, scope: Scope) => Iterable<Scope>;

/**
 * Applies a binary operator to two values.
 * @generic
 */
export type Binary = (operator: ES.BinaryOperator, left: unknown, right: unknown) => unknown;
