about: Parcels are scanned on their way. A scanner can send the same scan twice, and can send one late.
columns: { id: INTEGER, parcel: TEXT, time: TEXT, place: TEXT }
key: [id]
rows:
  - [1, P-17, "08:10", Depot]
  - [2, P-17, "08:10", Depot]
  - [3, P-17, "11:45", Van]
  - [4, P-17, "14:20", Door]
  - [5, P-42, "09:05", Depot]
  - [6, P-42, "12:30", Van]
  - [7, P-42, "12:30", Van]
  - [8, P-42, "12:30", Van]
  - [9, P-58, "10:00", Depot]
hidden:
  - [12, P-03, "16:00", Locker]
  - [15, P-03, "07:30", Depot]
  - [4, P-03, "16:00", Van]
  - [9, P-03, "07:30", Depot]
  - [20, P-03, "09:15", Van]
  - [2, P-66, "07:30", Depot]
  - [7, P-66, "13:00", Van]
  - [6, P-66, "18:40", Depot]
  - [3, P-66, "18:40", Depot]
  - [31, P-90, "05:55", Ship]
