class TicketCounter {
  private last = 0;

  next(): number {
    return ++this.last;
  }
}

export const tickets = new TicketCounter();
