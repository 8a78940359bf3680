"""What follows for results when equipment or a consumable turns out not to have been fit."""
