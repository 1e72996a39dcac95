# The main job, where no suggested package but those of R itself is installed.

stopifnot(!requireNamespace("ggplot2", quietly = TRUE))

x <- outer(1:32, 1:32, "-")^2
fit <- exactnmf::exact_nmf(x, rank = 10, seed = 1)
print(fit)
print(summary(fit))
stopifnot(fit$exact, min(fit$W, fit$H) >= 0, max(abs(x - fit$W %*% fit$H)) < 1e-8)
stopifnot(exactnmf::certify(fit, seed = 1)$certified)

refusal <- tryCatch(plot(fit), error = identity)
stopifnot(inherits(refusal, "exactnmf_error_missing_package"))
stopifnot(grepl("Vandaele", toString(format(utils::citation("exactnmf")))))
