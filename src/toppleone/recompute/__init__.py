"""What each stage computes from a design. Nothing here sees a printed result."""
