/**
 * The scripts that make the sample tables, by version. Links name a version, so a released one never changes:
 * add the next instead.
 */
export const SAMPLES: Readonly<Record<number, string>> = {
  1: `
CREATE TABLE cafe_sales (shop TEXT, day TEXT, cups INTEGER, revenue REAL);
INSERT INTO cafe_sales VALUES
  ('Harbour', '2025-03-03', 20, 70), ('Harbour', '2025-03-04', 30, 106.5), ('Harbour', '2025-03-05', 50, 172),
  ('Harbour', '2025-03-06', 30, 104.5), ('Harbour', '2025-03-07', 60, 214), ('Harbour', '2025-03-10', 40, 139.5),
  ('Market', '2025-03-03', 45, 149), ('Market', '2025-03-04', NULL, NULL), ('Market', '2025-03-05', 25, 84.5),
  ('Market', '2025-03-07', 45, 151), ('Market', '2025-03-08', 80, 268.5),
  ('Station', '2025-03-04', 70, 217), ('Station', '2025-03-05', 70, 220.5), ('Station', '2025-03-06', 55, 171),
  ('Station', '2025-03-10', 90, 283.5);

CREATE TABLE quiz_scores (league TEXT, team TEXT, points INTEGER);
INSERT INTO quiz_scores VALUES
  ('North', 'Otters', 48), ('North', 'Herons', 42), ('North', 'Badgers', 42), ('North', 'Wrens', 37),
  ('North', 'Foxes', 30), ('North', 'Moles', 30), ('North', 'Newts', 21),
  ('South', 'Geckos', 45), ('South', 'Ibises', 45), ('South', 'Lynxes', 45), ('South', 'Storks', 33),
  ('South', 'Toads', NULL);

CREATE TABLE river_levels (gauge TEXT, day TEXT, level_cm INTEGER, rain_mm REAL);
INSERT INTO river_levels VALUES
  ('Mill Weir', '2025-10-01', 82, 0), ('Mill Weir', '2025-10-02', 85, 4.5), ('Mill Weir', '2025-10-03', NULL, 18),
  ('Mill Weir', '2025-10-04', NULL, 22.5), ('Mill Weir', '2025-10-05', 140, 6), ('Mill Weir', '2025-10-06', 121, 0),
  ('Mill Weir', '2025-10-09', 96, 0), ('Mill Weir', '2025-10-10', 96, 1.5),
  ('Old Ford', '2025-10-01', NULL, 0), ('Old Ford', '2025-10-02', 41, 3), ('Old Ford', '2025-10-03', 58, 15.5),
  ('Old Ford', '2025-10-05', 77, 8), ('Old Ford', '2025-10-06', NULL, 0), ('Old Ford', '2025-10-07', 58, 0);

CREATE TABLE site_clicks (visitor INTEGER, clicked_at TEXT, page TEXT);
INSERT INTO site_clicks VALUES
  (1, '2025-06-02 09:00:00', 'home'), (1, '2025-06-02 09:04:00', 'menu'), (1, '2025-06-02 09:11:00', 'basket'),
  (1, '2025-06-02 13:30:00', 'home'), (1, '2025-06-02 13:32:00', 'checkout'), (1, '2025-06-03 08:15:00', 'home'),
  (2, '2025-06-02 10:20:00', 'menu'), (2, '2025-06-02 10:20:00', 'menu'), (2, '2025-06-02 10:45:00', 'basket'),
  (2, '2025-06-02 18:05:00', 'checkout'),
  (3, '2025-06-03 07:50:00', 'home'), (3, '2025-06-03 07:58:00', NULL);

CREATE TABLE bike_rentals (year INTEGER, month INTEGER, rides INTEGER);
INSERT INTO bike_rentals VALUES
  (2024, 1, 120), (2024, 2, 150), (2024, 3, 240), (2024, 4, 380), (2024, 5, 520), (2024, 6, 610),
  (2024, 7, 610), (2024, 8, 580), (2024, 9, 450), (2024, 10, 300), (2024, 12, 110),
  (2025, 1, 140), (2025, 2, 130), (2025, 3, 310), (2025, 4, 450), (2025, 5, 600), (2025, 6, 720);
`,
};

export const SAMPLES_VERSION = 1;

/** What a first visit opens on. */
export const FIRST_QUERY = {
  title: "Moving sum",
  script: `-- Select any result cell to see the rows behind its value.
SELECT shop, day, cups,
  sum(cups) OVER (
    PARTITION BY shop
    ORDER BY day
    ROWS BETWEEN 2 PRECEDING AND CURRENT ROW
  ) AS last_three
FROM cafe_sales
ORDER BY shop, day;
`,
  cell: { row: 3, column: 3 },
};
