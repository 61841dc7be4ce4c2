about: Hours for which a hall's rooms are booked. A booking runs from `starts` up to `ends`, and bookings can overlap.
columns: { id: INTEGER, room: TEXT, starts: INTEGER, ends: INTEGER }
key: [id]
rows:
  - [1, Attic, 8, 10]
  - [2, Attic, 9, 12]
  - [3, Attic, 14, 15]
  - [4, Attic, 15, 17]
  - [5, Studio, 9, 16]
  - [6, Studio, 10, 11]
  - [7, Studio, 13, 14]
  - [8, Studio, 18, 20]
hidden:
  - [9, Cellar, 7, 9]
  - [2, Cellar, 7, 15]
  - [14, Cellar, 8, 10]
  - [5, Cellar, 9, 11]
  - [3, Cellar, 12, 13]
  - [20, Cellar, 16, 18]
  - [21, Cellar, 16, 18]
  - [1, Cellar, 18, 19]
  - [7, Porch, 10, 12]
  - [6, Porch, 13, 22]
  - [30, Tower, 6, 7]
