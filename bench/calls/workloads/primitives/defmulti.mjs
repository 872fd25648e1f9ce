import { defmulti } from "@thi.ng/defmulti";
import { booleans, numberAndString, numbers, others, stringAndNumber, strings } from "./methods.js";

// Numeric keys, so that no call builds a string.
const [NUMBER, STRING, BOOLEAN, OTHER] = [0, 1, 2, 3];
const key = (left, right) => left * 4 + right;

function kindOf(x) {
  if (typeof x === "number") return NUMBER;
  if (typeof x === "string") return STRING;
  return typeof x === "boolean" ? BOOLEAN : OTHER;
}

export const combine = defmulti((a, b) => key(kindOf(a), kindOf(b)));
combine.add(key(NUMBER, NUMBER), numbers);
combine.add(key(NUMBER, STRING), numberAndString);
combine.add(key(STRING, NUMBER), stringAndNumber);
combine.add(key(STRING, STRING), strings);
combine.add(key(BOOLEAN, BOOLEAN), booleans);
combine.setDefault(others);
