// The app imports this name, which the tool in scripts/split has chosen. start.js does the work.

/** @param {unknown[]} callback */
export const __wasm_split_load_second_file = (...callback) => Reflect.get(window, "intradosSecondFile")(...callback);
