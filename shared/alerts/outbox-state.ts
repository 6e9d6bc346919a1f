/** How one channel's deliveries stand. */
export interface ChannelState {
  readonly id: string;
  readonly label: string;
  /** False for a channel that has left posun.yaml with messages still waiting. */
  readonly isConfigured: boolean;
  readonly delivered: number;
  readonly lastDeliveredMs: number | null;
  readonly waiting: number;
  /** Set aside, so that those behind them can go. */
  readonly refused: number;
  /** Why the oldest message that has not gone has not. */
  readonly problem: string | null;
  readonly attempts: number;
  readonly nextAttemptMs: number | null;
}
