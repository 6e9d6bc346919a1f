/** Keeps the last few answers of slow work, from the moment it starts. Work that fails is forgotten. */
export class Memo<T> {
  private readonly kept = new Map<string, Promise<T>>();

  constructor(private readonly most = Infinity) {}

  get(key: string, work: () => Promise<T>): Promise<T> {
    const answer = this.kept.get(key) ?? work();
    // A Map keeps its order, so the first key is the one longest unused.
    this.kept.delete(key);
    this.kept.set(key, answer);
    if (this.kept.size > this.most) this.kept.delete([...this.kept.keys()][0]);
    answer.catch(() => this.kept.get(key) === answer && this.kept.delete(key));
    return answer;
  }
}
