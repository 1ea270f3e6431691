{-# LANGUAGE BangPatterns #-}
{---
# Primes
{- A balanced pair -} stays prose.
---}
-- -- A lone -} needs a doc line.
module Primes where
---BEGIN---
primes :: [Int]
primes = sieve [2 ..]
  where sieve (p : xs) = p : sieve [x | x <- xs, x `mod` p /= 0]
---END---
