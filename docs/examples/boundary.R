# Zvára's estimate in floats, with R's convex hull. It needs the jsonlite package.
#   geomconf stress boundary --run 'Rscript boundary.R {}'
case <- jsonlite::fromJSON(commandArgs(trailingOnly = TRUE)[1])
flip <- if (case$options$side == "lower") 1 else -1
x <- case$x
y <- flip * case$y

# The hull runs clockwise, so its lower edges run from right to left.
from <- chull(x, y)
to <- c(from[-1], from[1])
edge <- which(x[to] < x[from] & x[to] <= mean(x) & mean(x) <= x[from])[1]
slope <- (y[to[edge]] - y[from[edge]]) / (x[to[edge]] - x[from[edge]])
intercept <- y[to[edge]] - slope * x[to[edge]]

cat(jsonlite::toJSON(digits = I(17), auto_unbox = TRUE, list(
  intercept = flip * intercept,
  slope = flip * slope,
  scale = mean(y - intercept - slope * x),
  critical = qbeta(case$options$alpha, length(x) - 2, 2)
)))
