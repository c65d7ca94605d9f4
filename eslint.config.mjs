// The rules for every script in the repository. `make lint` runs them.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import js from "@eslint/js";
import { analyze } from "eslint-scope";
import { parse } from "espree";
import globals from "globals";

const RULES = {
  ...js.configs.recommended.rules,
  eqeqeq: ["error", "always", { null: "ignore" }],
  "no-eval": "error",
  "no-implied-eval": "error",
  "no-var": "error",
  "prefer-const": "error",
  // A browser defines these, so a forgotten variable of such a name would not count as undefined.
  "no-restricted-globals": ["error", "close", "event", "length", "name", "open", "parent", "status", "stop", "top"],
  // Plain statements are easier to read than these shortcuts.
  "no-nested-ternary": "error",
  "no-return-assign": ["error", "always"],
  "no-sequences": ["error", { allowInParentheses: false }],
  "no-unused-expressions": "error",
};

// Scripts that are older than the linter, each with the rules that it breaks. All other rules apply to it.
// Delete a script's line when you rewrite it, and add no new lines.
const EXEMPT = {
  "randomness_lab/classroom/assets/ballot.js": ["no-nested-ternary"],
  "randomness_lab/classroom/assets/board.js": ["no-return-assign", "no-sequences"],
  "randomness_lab/classroom/assets/seat.js": ["no-nested-ternary", "no-return-assign", "no-sequences"],
  "randomness_lab/classroom/assets/slides.js": ["no-nested-ternary"],
  "randomness_lab/ui/assets/keys.js": ["no-nested-ternary", "no-return-assign"],
};

// Python joins a page's scripts into one, so a script may use the top-level names of the others in its own folder,
// and of those in the folder that all pages share.
const SHARED_FOLDER = "randomness_lab/ui/assets";

// The top-level names that a script declares, and the names that it uses without declaring them.
function readScript(file) {
  const script = { file, folder: path.posix.dirname(file), declares: [], needs: [] };
  const text = readFileSync(path.join(import.meta.dirname, file), "utf8");
  let tree;
  try {
    tree = parse(text, { ecmaVersion: "latest", sourceType: "module", range: true });
  } catch {
    return script; // ESLint reports the syntax error, with its place.
  }
  const topLevel = analyze(tree, { ecmaVersion: 2022, sourceType: "module" }).globalScope.childScopes[0];
  script.declares = topLevel.variables.map((variable) => variable.name);
  script.needs = topLevel.through.map((reference) => reference.identifier.name);
  return script;
}

function canSee(script, other) {
  return script !== other && (other.folder === script.folder || other.folder === SHARED_FOLDER);
}

// Tells ESLint which names a script gets from the others, and which of its own names the others use.
function sharedNames(script, scripts) {
  const given = {};
  const usedElsewhere = new Set();
  for (const other of scripts) {
    if (canSee(script, other)) {
      for (const name of other.declares) given[name] = "readonly";
    }
    if (canSee(other, script)) {
      for (const name of other.needs) usedElsewhere.add(name);
    }
  }
  const offered = script.declares.filter((name) => usedElsewhere.has(name));
  const pattern = `^(${offered.join("|").replaceAll("$", "\\$")})$`;
  return {
    files: [script.file],
    languageOptions: { globals: given },
    rules: { "no-unused-vars": ["error", { varsIgnorePattern: pattern }] },
  };
}

function exemption(file, rules) {
  return { files: [file], rules: Object.fromEntries(rules.map((rule) => [rule, "off"])) };
}

const scripts = readdirSync(path.join(import.meta.dirname, "randomness_lab"), { recursive: true })
  .filter((name) => name.endsWith(".js"))
  .map((name) => readScript(`randomness_lab/${name.replaceAll(path.sep, "/")}`));

export default [
  { ignores: [".venv/", "build/", "dist/"] },
  { languageOptions: { globals: globals.browser }, rules: RULES },
  // Python writes the seat's settings in place of this name.
  { files: ["randomness_lab/classroom/assets/*.js"], languageOptions: { globals: { SETTINGS: "readonly" } } },
  ...scripts.map((script) => sharedNames(script, scripts)),
  ...Object.entries(EXEMPT).map(([file, rules]) => exemption(file, rules)),
];
