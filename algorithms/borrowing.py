"""Kernels that only borrow their arrays."""

from algorithms.kernel import Function, _compile


def borrowing_kernel(function: Function) -> Function:
    """For kernels that neither make nor return an array. They count no references, so calls are cheap."""
    return _compile(function, _nrt=False)


def borrowing_step(function: Function) -> Function:
    """The same for a small step of a hot loop, which LLVM inlines. Only kernels can call it."""
    return _compile(function, _nrt=False, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)
