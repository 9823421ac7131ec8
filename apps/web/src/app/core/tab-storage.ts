/** Values that outlive a reload of this tab. Storage may be full or turned off, and nothing needs it. */
export const tabStorage = {
  read: (name: string): unknown =>
    ifItWorks((): unknown => JSON.parse(sessionStorage.getItem(name) ?? 'null')),

  write(name: string, value: unknown): void {
    ifItWorks(() => sessionStorage.setItem(name, JSON.stringify(value)));
  },

  remove(name: string): void {
    ifItWorks(() => sessionStorage.removeItem(name));
  },
};

function ifItWorks<Result>(use: () => Result): Result | null {
  try {
    return use();
  } catch {
    return null;
  }
}
