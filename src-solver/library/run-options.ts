export interface RunOptions {
  /** The seconds that a search may take: 30 unless given. */
  timeLimit?: number;
  /** Called while the work goes on. `fraction` runs from 0 to 1, where the length of the phase is known. */
  onProgress?: (progress: { phase: string; fraction?: number }) => void;
}
