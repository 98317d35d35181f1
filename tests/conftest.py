from hypothesis import HealthCheck, settings

# Seeded, and without deadlines, since a kernel's first call compiles it.
settings.register_profile(
    "quick", max_examples=60, derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("quick")
