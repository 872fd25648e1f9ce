// The variables that a declaration or a pattern makes.

import type * as ES from "estree";
import { namesIn } from "../dispatch.gen.js";

/** @method namesIn */
export const ofDeclaration = (node: ES.VariableDeclaration): string[] =>
  node.declarations.flatMap(({ id }) => namesIn(id));

/** @method namesIn */
export const ofIdentifier = (node: ES.Identifier): string[] => [node.name];

/** @method namesIn */
export const ofArray = (node: ES.ArrayPattern): string[] => node.elements.flatMap(namesIn);

/** @method namesIn */
export const ofObject = (node: ES.ObjectPattern): string[] => node.properties.flatMap(namesIn);

/** @method namesIn */
export const ofProperty = (node: ES.AssignmentProperty): string[] => namesIn(node.value);

/** @method namesIn */
export const ofDefault = (node: ES.AssignmentPattern): string[] => namesIn(node.left);

/** @method namesIn */
export const ofRest = (node: ES.RestElement): string[] => namesIn(node.argument);

/** @method namesIn */
export const ofOther = (_node: ES.MemberExpression | null): string[] => [];
