# Bonald and Virtamo 2005, section IV: ten classes with equal loads on one link, each named for its rate limit.
links:
  - {name: link, capacity: 10}
classes:
  - {name: rate-1, rate_limit: 1, load: 0.5}
  - {name: rate-2, rate_limit: 2, load: 0.5}
  - {name: rate-3, rate_limit: 3, load: 0.5}
  - {name: rate-4, rate_limit: 4, load: 0.5}
  - {name: rate-5, rate_limit: 5, load: 0.5}
  - {name: rate-6, rate_limit: 6, load: 0.5}
  - {name: rate-7, rate_limit: 7, load: 0.5}
  - {name: rate-8, rate_limit: 8, load: 0.5}
  - {name: rate-9, rate_limit: 9, load: 0.5}
  - {name: rate-10, rate_limit: 10, load: 0.5}
