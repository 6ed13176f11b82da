"""What Pressmark comes with: formats, ready-made rules, words for roles, and presets."""
