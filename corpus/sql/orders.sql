/***
# Open orders
***/
-- -- Loaded from `schema/*.sql`.
/***BEGIN***/
SELECT customer, count(*) AS waiting
FROM orders WHERE shipped IS NULL
GROUP BY customer;
/***END***/
