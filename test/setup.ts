// Test files share a worker, so each starts with real timers and globals, and with its own copy of the tests' helpers.
// Vitest itself restores spies between files.
import { vi } from "vitest";

vi.useRealTimers();
vi.unstubAllGlobals();
vi.resetModules();
