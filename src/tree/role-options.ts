/** Checks an option that holds a value for each role, and looks up by role, or else by its part before a dot. */
export function byRole<Value>(
  option: string,
  values: Readonly<Record<string, Value>>,
  wanted: string,
  fits: (value: unknown) => boolean,
): (role: string) => Value | undefined {
  if (typeof values !== "object" || values === null || Array.isArray(values)) {
    throw new TypeError(`relex: the option ${option} must be an object whose keys are roles`);
  }
  const map = new Map(Object.entries(values));
  for (const [role, value] of map) {
    if (!fits(value)) throw new TypeError(`relex: ${option}[${JSON.stringify(role)}] must be ${wanted}`);
  }
  return (role) => map.get(role) ?? map.get(role.split(".")[0]);
}

/** The option `classes`. */
export function classesByRole(classes: Readonly<Record<string, string>>): (role: string) => string | undefined {
  return byRole("classes", classes, "a string of CSS classes", (value) => typeof value === "string");
}
