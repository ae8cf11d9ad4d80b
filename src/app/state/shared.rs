//! Large values in signals.

use std::sync::Arc;

/// Equal to its own clones alone, so that a memo need not compare whole results.
pub struct Shared<T: ?Sized>(pub Arc<T>);

impl<T> Shared<T> {
    /// A value that is equal to no other.
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T: ?Sized> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: ?Sized> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
